// Lehmer's idea: the leading 52 bits of two integers decide their next quotients in Euclid's
// algorithm, so those steps run in doubles and are applied to the long integers all at once.

/** The unimodular map (a, b) → (pa + qb, ra + sb). */
export type Transform<N> = readonly [p: N, q: N, r: N, s: N];

/** Cofactors stay below this, so that two products with limbs add up exactly. */
const LARGEST_COFACTOR = 2 ** 27;

/** The steps that x and y decide for any integers that start with them, while y ≥ floor. */
export function lehmerSteps(x: number, y: number, floor: number): Transform<number> | undefined {
  let p = 1;
  let q = 0;
  let r = 0;
  let s = 1;
  while (y >= floor && y > 0) {
    const quotient = Math.floor(x / y);
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    const nextY = x - quotient * y;
    // Jebelean's condition. With x ≥ y, the second cofactor is the larger.
    const size = Math.abs(nextS);
    if (nextY < size || y - nextY < size + Math.abs(s) || size > LARGEST_COFACTOR) break;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  return q === 0 ? undefined : [p, q, r, s];
}

const LIMB = 2 ** 24;
const HEX_PER_LIMB = 6;
/** The longest integers that {@link shrinkInLimbs} takes. */
export const MOST_LIMB_BITS = 6000;
const [first, second] = [0, 1].map(() => new Float64Array(MOST_LIMB_BITS / 24 + 1));

/**
 * Later remainders of a ≥ b, as far as Lehmer's steps lead. It works in place on limbs, because at
 * this size allocating BigInts would take most of the time.
 */
export function shrinkInLimbs(a: bigint, b: bigint): [bigint, bigint] {
  let length = toLimbs(a, first);
  second.fill(0, toLimbs(b, second), length);
  while (length > 3) {
    // The leading 52 bits, from the top four limbs.
    const scale = 2 ** (Math.clz32(first[length - 1]) - 28);
    const step = lehmerSteps(leading(first, length, scale), leading(second, length, scale), 0);
    if (!step) break;
    combine(step, length);
    while (first[length - 1] === 0) length--;
  }
  return [fromLimbs(first, length), fromLimbs(second, length)];
}

function leading(limbs: Float64Array, length: number, scale: number): number {
  const high = (limbs[length - 1] * LIMB + limbs[length - 2]) * LIMB * scale;
  return high + Math.floor((limbs[length - 3] + limbs[length - 4] / LIMB) * scale);
}

function combine(step: Transform<number>, length: number): void {
  const [p, q, r, s] = step;
  let carryA = 0;
  let carryB = 0;
  for (let k = 0; k < length; k++) {
    const a = p * first[k] + q * second[k] + carryA;
    const b = r * first[k] + s * second[k] + carryB;
    carryA = Math.floor(a / LIMB);
    carryB = Math.floor(b / LIMB);
    first[k] = a - carryA * LIMB;
    second[k] = b - carryB * LIMB;
  }
}

function toLimbs(a: bigint, limbs: Float64Array): number {
  const hex = a.toString(16);
  let length = 0;
  for (let end = hex.length; end > 0; end -= HEX_PER_LIMB) {
    let limb = 0;
    for (let at = Math.max(end - HEX_PER_LIMB, 0); at < end; at++) {
      const code = hex.charCodeAt(at);
      limb = 16 * limb + (code & 15) + 9 * (code >> 6);
    }
    limbs[length++] = limb;
  }
  return length;
}

function fromLimbs(limbs: Float64Array, length: number): bigint {
  let value = length % 2 === 1 ? BigInt(limbs[--length]) : 0n;
  for (let k = length - 1; k > 0; k -= 2) {
    value = (value << 48n) + BigInt(limbs[k] * LIMB + limbs[k - 1]);
  }
  return value;
}
