export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function sumOfSizes(values: Iterable<number>): number {
  return sum(Array.from(values, Math.abs));
}
