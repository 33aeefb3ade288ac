export function isGlob(text: string): boolean {
  return text.includes("*") || text.includes("?");
}

/** Only the latest `*` is ever retried, so the time is at most the product of the two lengths. */
export function matchesGlob(glob: string, name: string): boolean {
  let [g, n, star, resume] = [0, 0, -1, 0];
  while (n < name.length) {
    if (glob[g] === "*") {
      star = g++;
      resume = n;
    } else if (glob[g] === "?") {
      g++;
      n += (name.codePointAt(n) ?? 0) > 0xffff ? 2 : 1;
    } else if (glob[g] === name[n]) {
      g++;
      n++;
    } else if (star >= 0) {
      g = star + 1;
      n = ++resume;
    } else return false;
  }
  while (glob[g] === "*") g++;
  return g === glob.length;
}
