// Two weather years have the same families with other timestamps. Each index of a family is taken
// on its own, so that gen(hour, plant) still follows its plants by name while its hours go by position.

interface Indexed {
  /** A glob for the family: the name with `*` for its indices. */
  readonly label: string;
  readonly indices: readonly string[];
  readonly nameWith: (indices: readonly string[]) => string;
}

/** For each of a family's indices, its values in the order of their first use. */
type Values = Set<string>[];

const BRACKETED = /^([^([{]*[([{])(.*)([)\]}])$/s;
const DIGITS = /\d+/g;
const DATE = /^\d{4}\D?\d\d\D?\d\d/;

/** `ours` with the indices of `theirs`, in the families where those differ but are as many. */
export function reindexed(
  ours: readonly string[],
  theirs: readonly string[],
): { names: readonly string[]; families: { label: string; member: number }[] } {
  const parsed = ours.map(indexedName);
  const theirValues = valuesByFamily(theirs.map(indexedName));
  const renamings = new Map<string, (Map<string, string> | undefined)[]>();
  valuesByFamily(parsed).forEach((values, family) => {
    const maps = values.map((own, k) => byPosition(own, theirValues.get(family)?.[k]));
    if (maps.some(Boolean)) renamings.set(family, maps);
  });
  const known = new Set(theirs);
  const families = new Map<string, number>();
  const names = parsed.map((name, position) => {
    const maps = renamings.get(familyOf(name));
    const renamed =
      maps && name.nameWith(name.indices.map((index, k) => maps[k]?.get(index) ?? index));
    if (!renamed) return ours[position];
    if (known.has(renamed) && !families.has(name.label)) families.set(name.label, position);
    return renamed;
  });
  return { names, families: Array.from(families, ([label, member]) => ({ label, member })) };
}

/** Without brackets, all the numbers of a name make one index, as in `load_2019_17`. */
function indexedName(name: string): Indexed {
  const [, head, inside, tail] = BRACKETED.exec(name) ?? [];
  if (inside !== undefined) {
    const nameWith = (indices: readonly string[]): string => head + indices.join(",") + tail;
    return { label: nameWith(["*"]), indices: inside.split(","), nameWith };
  }
  const numbers = name.match(DIGITS);
  return {
    label: name.replace(DIGITS, "*"),
    indices: numbers ? [numbers.join("-")] : [],
    nameWith: ([index]) => {
      const others = index.split("-");
      return name.replace(DIGITS, () => others.shift() ?? "");
    },
  };
}

function familyOf({ label, indices }: Indexed): string {
  return `${indices.length} ${label}`;
}

function valuesByFamily(names: readonly Indexed[]): Map<string, Values> {
  const families = new Map<string, Values>();
  for (const name of names) {
    const values = families.get(familyOf(name)) ?? name.indices.map(() => new Set<string>());
    name.indices.forEach((index, k) => values[k].add(index));
    families.set(familyOf(name), values);
  }
  return families;
}

/**
 * Pairs two sets of values in order, if they are as many and share none. Sets that share some have
 * gained and lost members, unless they are dates: then they are two overlapping periods.
 */
function byPosition(ours: Set<string>, theirs?: Set<string>): Map<string, string> | undefined {
  if (ours.size !== theirs?.size) return undefined;
  const [from, to] = [[...ours], [...theirs]];
  const shared = from.filter((value) => theirs.has(value)).length;
  const areDates = [from, to].every((values) => values.every((value) => DATE.test(value)));
  if (shared === from.length || (shared > 0 && !areDates)) return undefined;
  // A file mentions first the hours that have a cost, so its order need not be that of time.
  if (areDates || [...from, ...to].every((value) => /^\d+$/.test(value))) {
    const { compare } = new Intl.Collator("en", { numeric: true });
    for (const values of [from, to]) values.sort(compare);
  }
  return new Map(from.map((value, k) => [value, to[k]]));
}
