// From the p-adic digits of a rational vector back to the vector. Everything here is a guess, which
// the caller checks.

import { bitLength } from "@lpsens/core/adapter";
import { absolute, remaindersBelow } from "../numbers/euclid";
import type { Scaled } from "../numbers/ring";
import type { Radix } from "./digits";

/** A fraction counts as found when it is this many bits shorter than chance would make it. */
const EVIDENCE_BITS = 20;
/** Room for a numerator longer than the probe's, and for a factor that cancelled in the probe. */
const SPARE_BITS = 24;

/** The n/d ≡ residue with |n| < 2^bits and the least d > 0 (Wang). */
function fractionOf(residue: bigint, modulus: bigint, bits: number): { n: bigint; d: bigint } {
  const positive = ((residue % modulus) + modulus) % modulus;
  const { b, transform } = remaindersBelow(modulus, positive, bits);
  return { n: transform[3] < 0n ? -b : b, d: absolute(transform[3]) };
}

/**
 * The vector with these digits, if there are enough of them.
 *
 * @param probe A weighted sum of the entries. It almost always has their common denominator, so
 * one run of Euclid's algorithm serves for all.
 * @param skew How many more bits the numerators are expected to have than the denominator.
 */
export function reconstruct(
  radix: Radix,
  digits: readonly ArrayLike<number>[],
  probe: bigint,
  skew: number,
): Scaled<bigint> | undefined {
  const digitBits = Math.log2(radix.base);
  const bits = Math.floor(digits.length * digitBits);
  const power = (places: number): bigint => BigInt(radix.base) ** BigInt(places);
  const split = Math.min((bits + skew) >> 1, bits - EVIDENCE_BITS);
  const found = fractionOf(probe, power(digits.length), Math.max(split, 0));
  if (bitLength(found.n) + bitLength(found.d) + EVIDENCE_BITS > bits) return undefined;

  // With the denominator known, only as many digits are needed as a numerator has. The probe may
  // underestimate that, so a fixed share of all the digits is used in any case, which grows with
  // each attempt.
  const numeratorBits = Math.max(bitLength(found.n) + SPARE_BITS, bits >> 2);
  const places = Math.min(Math.ceil((numeratorBits + 2 * SPARE_BITS) / digitBits), digits.length);
  const modulus = power(places);
  const limit = 1n << BigInt(numeratorBits);
  const half = modulus >> 1n;
  let denominator = found.d;
  let numerators: bigint[] = [];
  for (let j = 0; j < digits[0].length; j++) {
    let numerator = (radix.join(digits, j, 0, places) * denominator) % modulus;
    if (numerator > half) numerator -= modulus;
    else if (numerator < -half) numerator += modulus;
    if (absolute(numerator) >= limit) {
      const { n, d } = fractionOf(numerator, modulus, numeratorBits);
      if (numeratorBits + bitLength(d) + EVIDENCE_BITS > places * digitBits) return undefined;
      numerators = numerators.map((earlier) => earlier * d);
      denominator *= d;
      numerator = n;
    }
    numerators.push(numerator);
  }
  return { numerators, denominator };
}
