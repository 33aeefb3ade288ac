import { isGlob } from "../../model/glob";
import { foldWords, type Group } from "./words";

/** Rows, or columns, grouped by their names with the index taken off. */
export interface Families {
  /**
   * For each family, in the order of the names, a glob that matches its members and no other name
   * of the list. A family of one has that name.
   */
  readonly labels: readonly string[];
  readonly sizes: readonly number[];
  /** The family of each position. */
  readonly of: Int32Array;
  /** False when the names are all in one family, or mostly each in its own. */
  readonly structured: boolean;
}

/** Fewer names than this to a family, on average, are taken for chance. */
const LEAST_MEAN_SIZE = 3;

const known = new WeakMap<readonly string[], Families>();

/** Folds `demand(north,2030)` to `demand(*)`, `flow[a,b]` to `flow[*]`, `balance_17` to `balance_*`. */
export function familiesOf(names: readonly string[]): Families {
  let families = known.get(names);
  if (!families) known.set(names, (families = findFamilies(names)));
  return families;
}

function findFamilies(names: readonly string[]): Families {
  const byHead = new Map<string, number[]>();
  const plain: number[] = [];
  names.forEach((name, position) => {
    const head = name.slice(0, name.search(/[([{]/) + 1);
    const members = head === "" ? plain : byHead.get(head);
    if (members) members.push(position);
    else byHead.set(head, [position]);
  });
  const groups = [
    ...[...byHead].flatMap(([head, members]) => foldBrackets(names, head, members)),
    ...foldWords(names, plain, [...byHead.keys()]),
  ].sort((a, b) => a.members[0] - b.members[0]);
  const of = new Int32Array(names.length);
  groups.forEach(({ members }, family) => members.forEach((position) => (of[position] = family)));
  return {
    labels: groups.map((group) => labelOf(names, group)),
    sizes: groups.map(({ members }) => members.length),
    of,
    structured: groups.length > 1 && groups.length * LEAST_MEAN_SIZE <= names.length,
  };
}

/** `head` ends with the first bracket, so no other name starts with it. */
function foldBrackets(names: readonly string[], head: string, members: number[]): Group[] {
  if (isGlob(head)) return members.map((position) => ({ glob: head, members: [position] }));
  // Pyomo closes a row's name with ")_", and linopy numbers its names after the bracket.
  const tail = /[)\]}]_?$/.exec(names[members[0]])?.[0] ?? "";
  if (tail && members.every((position) => names[position].endsWith(tail))) {
    return [{ glob: `${head}*${tail}`, members }];
  }
  const isNumbered = members.every((position) => names[position].includes(")#", head.length));
  return [{ glob: isNumbered ? `${head}*)#*` : `${head}*`, members }];
}

function labelOf(names: readonly string[], { glob, members }: Group): string {
  if (members.length === 1) return names[members[0]];
  // A glob that is itself a name would mean that name alone.
  let label = glob;
  while (members.some((position) => names[position] === label)) label = label.replace("*", "**");
  return label;
}
