import { doubles, type Field } from "@lpsens/core";

/** The integers modulo a prime below 2²⁶, as doubles near zero. Only enough of a field for an LU. */
export interface Residues extends Field<number> {
  readonly prime: number;
  /** The residue of any safe integer. */
  reduce(a: number): number;
}

/** Each solve divides by the same pivots again, so inverses are remembered in this many slots. */
const SLOTS = 1 << 14;

const fields = new Map<number, Residues>();

/** The field of the largest prime below `limit`. */
export function residuesBelow(limit: number): Residues {
  let field = fields.get(limit);
  if (!field) {
    let prime = limit - 1;
    while (!isPrime(prime)) prime--;
    fields.set(limit, (field = residues(prime)));
  }
  return field;
}

function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return true;
}

function residues(prime: number): Residues {
  const reciprocal = 1 / prime;
  const reduce = (a: number): number => a - prime * Math.floor(a * reciprocal + 0.5);
  const remembered = new Int32Array(2 * SLOTS);
  return {
    ...doubles,
    exact: true,
    prime,
    reduce,
    add: (a, b) => reduce(a + b),
    sub: (a, b) => reduce(a - b),
    mul: (a, b) => reduce(a * b),
    div(a, b) {
      const slot = 2 * (b & (SLOTS - 1));
      if (remembered[slot] !== b) {
        remembered[slot] = b;
        remembered[slot + 1] = inverse(b, prime);
      }
      return reduce(a * remembered[slot + 1]);
    },
  };
}

function inverse(a: number, prime: number): number {
  let [r, nextR, t, nextT] = [prime, Math.abs(a), 0, Math.sign(a)];
  while (nextR !== 0) {
    const quotient = Math.floor(r / nextR);
    const remainder = r - quotient * nextR;
    const cofactor = t - quotient * nextT;
    r = nextR;
    t = nextT;
    nextR = remainder;
    nextT = cofactor;
  }
  return t;
}
