import ts from "typescript";

/**
 * A line for each export of the modules (a map from name to file), and for each member and string
 * literal that its type leads to. A type that is exported itself is named where it is used, and
 * spelled out there as well with `expand`.
 */
export function describeModules(program, sources, { expand }) {
  const checker = program.getTypeChecker();
  const exports = [...sources].flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((exported) => ({
        path: `${entry} ${exported.name}`,
        symbol:
          exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported,
      })),
  );
  const publicNames = new Set(exports.map(({ symbol }) => symbol));
  const isOurs = (symbol) =>
    symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes("/node_modules/"));

  const isReachable = ({ valueDeclaration: node }) =>
    !node || !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);

  function* use(type, path, within) {
    const name = type.aliasSymbol ?? type.symbol;
    const isExportedType = publicNames.has(name) && name.flags & ts.SymbolFlags.Type;
    if (isExportedType) yield `${path}: ${name.name}`;
    if ((isExportedType && !expand) || within.includes(type)) return;
    // A type that extends another keeps the promise that was made under the other's name.
    for (const { symbol: base } of (expand && (type.target ?? type).getBaseTypes()) || [])
      if (publicNames.has(base)) yield `${path}: ${base.name}`;
    yield* contents(type, path, [...within, type]);
  }

  function* contents(type, path, within) {
    if (type.isStringLiteral()) yield `${path} = ${JSON.stringify(type.value)}`;
    else if (type.isUnion()) for (const part of type.types) yield* use(part, path, within);
    else if (checker.isArrayType(type))
      yield* use(checker.getTypeArguments(type)[0], `${path}[]`, within);
    else if (type.symbol?.name === "Promise")
      yield* use(checker.getAwaitedType(type), path, within);
    else if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
      for (const member of checker.getPropertiesOfType(type).filter(isOurs).filter(isReachable)) {
        yield `${path}.${member.name}`;
        yield* use(checker.getTypeOfSymbol(member), `${path}.${member.name}`, within);
        // An option that became optional still takes its type, whose name `| undefined` hides.
        const written = member.valueDeclaration?.type;
        const alias = expand && written && checker.getTypeFromTypeNode(written).aliasSymbol;
        if (publicNames.has(alias)) yield `${path}.${member.name}: ${alias.name}`;
      }
      for (const signature of type.getCallSignatures()) {
        for (const [k, parameter] of signature.parameters.entries()) {
          yield `${path}(argument ${k + 1})`;
          yield* use(checker.getTypeOfSymbol(parameter), `${path}(argument ${k + 1})`, within);
        }
        yield* use(signature.getReturnType(), `${path}()`, within);
      }
    }
  }

  return exports.flatMap(({ path, symbol }) => {
    const isValue = symbol.flags & ts.SymbolFlags.Value;
    const isType = symbol.flags & ts.SymbolFlags.Type;
    return [
      ...(isValue ? [`${path} (value)`, ...use(checker.getTypeOfSymbol(symbol), path, [])] : []),
      ...(isType
        ? [`${path} (type)`, ...contents(checker.getDeclaredTypeOfSymbol(symbol), path, [])]
        : []),
    ];
  });
}
