export const DISTRIBUTIONS = ["uniform", "triangular", "normal"] as const;

/** How a parameter is drawn within its range. For `normal`, each end is two standard deviations. */
export type Distribution = (typeof DISTRIBUTIONS)[number];
