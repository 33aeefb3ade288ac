// A small energy plan as a modelling library would name it, with costs in the billions.
const SITES = ["northern_coast", "southern_highlands", "WESTERN_WOODLANDS_AND_MOORS"];
const YEARS = [2030, 2035, 2040];

const built = (site) => `GenerationExpansionBlock_installed_capacity(${site}_wind_farm)`;
const made = (site, year) =>
  `GenerationDispatchBlock_output(${site}_wind_farm,electricity,${year})`;
const demand = (year) => `c_l_ElectricityMarketBlock_supply_meets_demand(mainland_grid,${year})_`;

export const NAMES = { built: built(SITES[0]), kept: built("*"), demand: demand(YEARS[2]) };

/** @param growth What the demand is multiplied by. From about 2, no plan meets it. */
export function energyPlan(growth = 1) {
  const costs = SITES.flatMap((site, s) => [
    `${1234.567 + 211.3 * s} ${built(site)}`,
    ...YEARS.map((year, y) => `${43.21 - 7.7 * s + y} ${made(site, year)}`),
  ]);
  const rows = YEARS.flatMap((year, y) => [
    `${demand(year)}: ${SITES.map((site) => `0.97 ${made(site, year)}`).join(" + ")} >= ${growth * (912_345.6 + 123_456.7 * y)}`,
    ...SITES.map(
      (site, s) =>
        `c_u_GenerationDispatchBlock_output_within_capacity(${site}_wind_farm,${year})_: ${made(site, year)} - ${0.41 - 0.03 * s} ${built(site)} <= 0`,
    ),
  ]);
  const bounds = SITES.map((site) => `${built(site)} <= 1765432.1`);
  return [
    ...["Minimize", `cost: ${costs.join("\n + ")}`],
    ...["Subject To", ...rows, "Bounds", ...bounds, "End\n"],
  ].join("\n");
}
