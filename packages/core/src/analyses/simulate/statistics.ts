import type { Draw, Sampled, Spread } from "./types";

const PROBABILITIES = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];
/** The normal deviate of 95% confidence, and what that leaves on each side. */
const [Z, TAIL] = [1.959964, 0.025];
const MOST_BINS = 15;
/** Optima that agree to this share differ only by rounding, and get one bin. */
const SAME = 1e-14;

/** Weights that add up to a probability this nearly have reached it, but for rounding. */
const REACHED = 1 - 1e-12;

function countsOf(draws: readonly Draw[]): Spread {
  const count = (status: Draw["status"]): number =>
    draws.filter((draw) => draw.status === status).length;
  const [samples, infeasible, failed] = [draws.length, count("infeasible"), count("failed")];
  return { samples, infeasible, unbounded: count("unbounded"), failed };
}

export function spreadOf(draws: readonly Draw[]): Spread {
  const counts = countsOf(draws);
  const { samples, infeasible, failed } = counts;
  if (samples === 0) return counts;
  const { upper } = wilson(infeasible + failed, samples);
  const shares = { ...counts, infeasibleShare: { ...wilson(infeasible, samples), upper } };
  const sorted = Float64Array.from(draws.flatMap(({ objective }) => objective ?? [])).sort();
  if (sorted.length === 0) return shares;
  const quantiles = PROBABILITIES.map((p) => ({ probability: p, ...quantile(sorted, p) }));
  return { ...shares, ...moments(sorted), quantiles, histogram: histogram(sorted) };
}

/** The spread of scenarios. They are the whole distribution, so nothing has a sampling error. */
export function weightedSpreadOf(draws: readonly Draw[]): Spread {
  const counts = countsOf(draws);
  const weightOf = (some: readonly Draw[]): number =>
    some.reduce((sum, { weight = 0 }) => sum + weight, 0);
  const whole = weightOf(draws);
  if (whole === 0) return counts;
  const shareOf = (...statuses: Draw["status"][]): number =>
    weightOf(draws.filter(({ status }) => statuses.includes(status))) / whole;
  const value = shareOf("infeasible");
  const shares = {
    ...counts,
    infeasibleShare: { value, lower: value, upper: shareOf("infeasible", "failed") },
  };
  const optima = draws
    .flatMap(({ objective, weight = 0 }) =>
      objective === undefined || weight === 0 ? [] : { objective, weight },
    )
    .sort((a, b) => a.objective - b.objective);
  if (optima.length === 0) return shares;

  let total = 0;
  const upTo = optima.map(({ weight }) => (total += weight));
  const quantileAt = (p: number): number =>
    optima[upTo.findIndex((sum) => sum >= REACHED * p * total)].objective;
  const sorted = Float64Array.from(optima, ({ objective }) => objective);
  const [origin, unit] = [quantileAt(0.5), sorted[sorted.length - 1] - sorted[0] || 1];
  const average = (term: (deviation: number) => number): number =>
    optima.reduce(
      (sum, { objective, weight }) => sum + weight * term((objective - origin) / unit),
      0,
    ) / total;
  const centre = average((deviation) => deviation);
  let end = 0;
  return {
    ...shares,
    mean: origin + unit * centre,
    sd: unit * Math.sqrt(average((deviation) => (deviation - centre) ** 2)),
    quantiles: PROBABILITIES.map((probability) => {
      const value = quantileAt(probability);
      return { probability, value, lower: value, upper: value };
    }),
    histogram: histogram(sorted).map((bin) => {
      const within = optima.slice(end, (end += bin.count));
      return { ...bin, weight: within.reduce((sum, { weight }) => sum + weight, 0) / whole };
    }),
  };
}

/** Wilson's interval, which stays honest at a count of 0. */
function wilson(count: number, n: number): Sampled {
  const centre = (count + Z ** 2 / 2) / (n + Z ** 2);
  const half = (Z * Math.sqrt((count * (n - count)) / n + Z ** 2 / 4)) / (n + Z ** 2);
  return {
    value: count / n,
    lower: count > 0 ? centre - half : 0,
    upper: count < n ? centre + half : 1,
  };
}

function moments(sorted: Float64Array): Partial<Spread> {
  const n = sorted.length;
  // Sums are taken about the median and in units of the range, so that none cancels or overflows.
  const [origin, unit] = [sorted[n >> 1], sorted[n - 1] - sorted[0] || 1];
  const average = (term: (deviation: number) => number): number =>
    sorted.reduce((sum, value) => sum + term((value - origin) / unit), 0) / n;
  const centre = average((deviation) => deviation);
  const mean = origin + unit * centre;
  if (n < 2) return { mean };
  const [second, fourth] = [2, 4].map((power) => average((each) => (each - centre) ** power));
  const variance = (second * n) / (n - 1);
  const ofVariance = Math.sqrt(Math.max(0, fourth - (variance ** 2 * (n - 3)) / (n - 1)) / n);
  const sd = Math.sqrt(variance);
  const sdError = sd > 0 ? (unit * ofVariance) / (2 * sd) : 0;
  return { mean, meanError: (unit * sd) / Math.sqrt(n), sd: unit * sd, sdError };
}

/** The number of samples below a true quantile is binomial, whatever their distribution. */
function quantile(sorted: Float64Array, p: number): Sampled {
  const n = sorted.length;
  const at = p * (n - 1);
  const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
  return {
    value: below + (at % 1) * (above - below),
    lower: sorted[binomialTail(n, p) - 1] ?? -Infinity,
    upper: sorted[n - binomialTail(n, 1 - p)] ?? Infinity,
  };
}

/** The greatest k for which fewer than k successes have a probability within `TAIL`. */
function binomialTail(n: number, p: number): number {
  let [logTerm, sum] = [n * Math.log1p(-p), 0];
  for (let k = 0; ; k++) {
    sum += Math.exp(logTerm);
    if (sum > TAIL) return k;
    logTerm += Math.log(((n - k) * p) / ((k + 1) * (1 - p)));
  }
}

function histogram(sorted: Float64Array): NonNullable<Spread["histogram"]> {
  const [least, greatest] = [sorted[0], sorted[sorted.length - 1]];
  const range = greatest - least;
  const wanted = Math.min(MOST_BINS, Math.ceil(Math.sqrt(sorted.length)));
  const length = range > SAME * Math.abs(greatest) ? wanted : 1;
  const edge = (k: number): number => (k === length ? greatest : least + (range * k) / length);
  const bins = Array.from({ length }, (_, k) => ({ from: edge(k), to: edge(k + 1), count: 0 }));
  let k = 0;
  for (const value of sorted) {
    while (k < length - 1 && value >= bins[k].to) k++;
    bins[k].count++;
  }
  return bins;
}
