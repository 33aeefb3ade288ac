// The layers of core, from the bottom up. docs/architecture.md says what each is for.
const LAYERS = [
  "numeric",
  "model",
  "lp",
  "uncertainty",
  "derivative",
  "guarantee",
  "parametric",
  "worst-case",
  "two-stage",
  "analyses",
];
const CORE = "^packages/core/src/";

export default {
  options: { tsPreCompilationDeps: true, includeOnly: CORE },
  forbidden: [
    ...LAYERS.map((layer, k) => ({
      name: "imports-go-down",
      from: { path: `${CORE}${layer}/` },
      to: { pathNot: `${CORE}(${LAYERS.slice(0, k + 1).join("|")})/` },
    })),
    {
      name: "uncertainty-solves-nothing",
      from: { path: `${CORE}uncertainty/` },
      to: { path: `${CORE}lp/`, pathNot: `${CORE}lp/(program/|basis/vertex)` },
    },
    { name: "no-circle-of-files", from: {}, to: { circular: true } },
    { name: "no-circle-of-folders", scope: "folder", from: {}, to: { circular: true } },
  ].map((rule) => ({ ...rule, severity: "error" })),
};
