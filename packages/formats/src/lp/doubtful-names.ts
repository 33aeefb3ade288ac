// A name in an LP file may hold almost anything, so many slips of the hand make a new variable.

const ARITHMETIC = /\/[\d.]+$|^\(|\([^()]*$|^[^(]*\)$|^%$|[×·⋅∗÷‐‑‒–—]|[²³]$/;
const PUNCTUATION = /[;,]$/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060]/;

/** Why this may not be meant as a name, as the rest of a sentence that starts with it. */
export function doubtAbout(name: string): string | undefined {
  if (ARITHMETIC.test(name)) return "is read as the name of one variable, not as arithmetic";
  if (PUNCTUATION.test(name)) return "is read as a name, with its last character";
  const hidden = INVISIBLE.exec(name)?.[0].charCodeAt(0).toString(16).toUpperCase();
  return hidden && `has the invisible character U+${hidden.padStart(4, "0")} in its name`;
}
