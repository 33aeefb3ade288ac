// Names that differ only in their numbers, such as the hours of one plant. A family is coarser: it has all plants.
import { groupedBy } from "../../numeric/groups";

/** A number, or a date and time as tools write them. */
const NUMBER = /\d+(?:[-_:.T/ ]\d+)*/g;

/** Up to this many names stay apart, however alike. */
export const MOST_APART = 12;

/** Groups things whose names are alike, once there are many: gas(*,north) for all hours. */
export function groupAlike<Member>(
  members: readonly Member[],
  namesOf: (member: Member) => readonly string[],
): Member[][] {
  if (members.length <= MOST_APART) return members.map((member) => [member]);
  return [
    ...groupedBy(members, (member) => namesOf(member).map(withoutNumbers).join("\n")).values(),
  ];
}

/** A glob for names that are alike. A number that they all share, such as that of a bus, stays. */
export function labelOfAlike(names: readonly string[]): string {
  const numbers = names.map((name) => name.match(NUMBER) ?? []);
  let k = -1;
  return names[0].replace(NUMBER, (number) => {
    k++;
    return numbers.every((each) => each[k] === number) ? number : "*";
  });
}

/**
 * A glob for some members of a family. It keeps the word that all their indices end with, which in
 * an energy model is the technology: p(*gas) for p(1,northgas) and p(2,eastgas).
 */
export function labelWithin(family: string, names: readonly string[]): string {
  const [first, ...others] = new Set(names.map(withoutNumbers));
  if (others.length === 0) return labelOfAlike(names);
  const endOf = (name: string): string => /\p{L}*(?=[)\]}][^)\]}]*$)/u.exec(name)?.[0] ?? "";
  let word = endOf(first);
  for (const end of others.map(endOf)) while (!end.endsWith(word)) word = word.slice(1);
  return word.length >= SHORTEST_WORD ? family.replace(/\*(?=[)\]}])/, `*${word}`) : family;
}

const SHORTEST_WORD = 3;

export function withoutNumbers(name: string): string {
  return name.replace(NUMBER, "*");
}
