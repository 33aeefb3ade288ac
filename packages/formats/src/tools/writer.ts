// Tools depart from the formats that they write, so a reader has to know whose file it has. Most
// sign it in a comment; PuLP and linopy are known by the layout of their first lines.

const SIGNATURES = {
  Gurobi: /\\\s*LP\s+format\s+\S\s+for\s+model\s+browsing/i,
  Xpress: /^\s*\\\s*(FICO|Using)\s+Xpress\b/im,
  lp_solve: /^\*\s*<meta creator=['"]lp_solve/im,
  "OR-Tools": /^[ \t]*[\\*]\s*Generated\s+by\s+MPModelProtoExporter/im,
  SCIP: /^[ \t]*[\\*]\s*SCIP\s+STATISTICS/im,
  HiGHS: /^[ \t]*\\\s*File\s+written\s+by\s+HiGHS/im,
  GLPK: /^\*\s*Problem:.*\s+\*\s*Class:/m,
  PuLP: /^\s*\\\*\s\S+\s\*\\\s+M(in|ax)imize[ \t\r]*\n\s*\S+:\s/,
  linopy: /^(min|max)([ \t\r]*\n){2}obj:([ \t\r]*\n){2}/m,
};

export type Writer = keyof typeof SIGNATURES;

/** The part of a file in which its writer's comments stand. */
export function headOf(text: string): string {
  return text.slice(0, 2000);
}

/** The tool that wrote an MPS or LP file, if it shows. */
export function writerOf(text: string): Writer | undefined {
  const head = headOf(text);
  return (Object.keys(SIGNATURES) as Writer[]).find((writer) => SIGNATURES[writer].test(head));
}
