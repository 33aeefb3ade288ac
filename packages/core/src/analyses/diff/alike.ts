/** A number, or a date and time as tools write them. */
const NUMBER = /\d+(?:[-_:.T/ ]\d+)*/g;

/** Up to this many names stay apart, however alike. */
export const MOST_APART = 12;

/** Groups things by their labels, with `*` for each number once there are many: gas(*,north) for all hours. */
export function groupAlike<Member>(
  members: readonly Member[],
  namesOf: (member: Member) => readonly string[],
): Member[][] {
  if (members.length <= MOST_APART) return members.map((member) => [member]);
  return groupBy(members, (member) => namesOf(member).map(withoutNumbers).join("\n"));
}

/** What to call the members of one group. */
export function labelOfAlike(names: readonly string[]): string {
  if (names.every((name) => name === names[0])) return names[0];
  // A number that they all share, such as that of a bus, stays.
  const numbers = names.map((name) => name.match(NUMBER) ?? []);
  let k = -1;
  return names[0].replace(NUMBER, (number) =>
    (k++, numbers.every((each) => each[k] === number)) ? number : "*",
  );
}

export function withoutNumbers(name: string): string {
  return name.replace(NUMBER, "*");
}

export function groupBy<Member>(
  members: readonly Member[],
  keyOf: (member: Member) => unknown,
): Member[][] {
  const groups = new Map<unknown, Member[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return [...groups.values()];
}
