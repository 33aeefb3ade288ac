/**
 * Effort is counted in work, so that a result is the same on every machine. The unit is one
 * nonzero, row or column of an LP that is built, solved and checked.
 */
export const WORK = {
  /** What each second of a time limit buys. */
  perSecond: 2e5,
  /** An LP costs this much besides its size. */
  perSolve: 100,
  /** A pivot costs this much, and this share of the LP's size. */
  perPivot: { fixed: 2, ofSize: 1 / 600 },
  /** Ever less of a large LP is in play, so beyond this its size counts by the square root. */
  largeSize: 60_000,
  /** An entry that core itself passes over, with no LP; and one of the tableau that it finds. */
  perEntry: 1 / 50,
  perTableauEntry: 1 / 10,
  /** An entry of the tableau in plain doubles, and how many of those a checked one costs. */
  perRoughEntry: 1 / 500,
  roughPerChecked: 50,
  /** An entry of a checked solve with a whole basis. */
  perSolvedEntry: 1 / 16,
  /** The LP for what cannot be protected is about this many times the model's size. With less work left it is not built. */
  unprotectedGrowth: 4,
  /** Fractions cost this many times as much as doubles. */
  exactFactor: 10,
  /** A backend has stalled after this many pivots, and this many more for each row and column. */
  stall: { fixed: 10_000, perVariable: 50 },
} as const;

/** The share of the work left that a stage may use. What it leaves goes to those that follow. */
export const SHARE = {
  /** Each of the two tests of whether a solution is unique. */
  uniqueness: 0.2,
  /** The search over signs in the max–min, and its first leaf. The rest is for the witness. */
  signSearch: 0.85,
  firstLeaf: 0.7,
  /** What a verdict stands without: its conflict, and the trial at a quoted level. */
  conflict: 0.2,
  trial: 0.5,
  /** The derivative that a search at a finite level starts from. */
  startingDerivative: 0.5,
  /** The search for the worst data, which uses its share `worst` of this. The rest is for solving their model. */
  scenario: 0.8,
  /** The search for the level at which a model breaks; the rest is for naming the conflict. */
  breaks: 0.9,
  /** The two ends of a range, of what each level has. The rest is for where the model breaks. */
  best: 0.2,
  worst: 0.85,
  /** The guarantee at a level, the safe level, and the search for what cannot be protected. */
  guarantee: 0.9,
  safeLevel: 0.4,
  unprotected: 0.5,
  /** The dense moves along bases, where they would only tighten a guarantee. */
  denseMoves: 0.1,
  /** In `protect`: the search for bad data, and each stage of the plan that another follows. */
  attained: 0.3,
  protectedPlan: 0.7,
  /** Each stage of `drivers` that another follows. */
  driversStage: 0.7,
  /** The search for the optimum nearest to the nominal plan, after each re-solve. */
  nearestPlan: 0.2,
  /** The stages of `diff`, in their order. */
  diff: { walk: 0.6, integral: 0.95, causes: 0.4, nearestPlan: 0.9 },
  /** The LPs for the slopes of prices, before the basis gives its intervals. */
  priceSlopes: 0.9,
  /** The sections of `explain`, in their order. */
  explain: {
    plan: 0.05,
    aside: 0.03,
    analysis: 0.4,
    range: 0.5,
    unprotected: 0.5,
    drivers: 0.45,
    protection: 0.6,
    /** Of the time limit: what the hedge leaves to the sections after it. */
    afterHedge: 0.1,
  },
} as const;

/**
 * What `explain` computes, by the `largest` number of rows and nonzeros. To be thorough is to range
 * all decisions, and to guarantee a whole curve.
 */
export const EXPLAIN = [
  { largest: 1000, samples: 500, depth: "thorough" },
  { largest: 3000, samples: 200, depth: "thorough" },
  { largest: 20_000, samples: 50, depth: "brief" },
  { largest: Infinity, samples: 30, depth: "brief" },
] as const;

/** Caps that hold whatever the time limit. */
export const MOST = {
  /** Work on a conflict or a trial. */
  asideWork: 10 * WORK.perSecond,
  /** Work on why a model has no optimum, unless its solve took more. */
  diagnosisWork: 30 * WORK.perSecond,
  /** Work on the limits that would each mend a conflict alone: so many times that of the repair, within these ends. */
  aloneWork: { least: 2 * WORK.perSecond, ofRepair: 2, most: 8 * WORK.perSecond },
  /** Work on our own branch and bound: beside a MIP solver's claim, and with none to rely on. */
  branchingWork: { beside: WORK.perSecond / 4, alone: 10 * WORK.perSecond },
  /** Checks of a rounded plan: this much work and as many solves more, decisions tried one by one, and the largest LP that gets a start. */
  rounding: { work: WORK.perSecond / 20, solves: 2, oneByOne: 16, warmSize: 20_000 },
  /** The nonzeros, rows and columns of a model that is watched for close calls. */
  watchedSize: 500,
  /** Passes that scale a matrix, steps that refine a solve with it, and rounds that refine an LP's basis. */
  scalingPasses: 6,
  refinements: 30,
  lpRefinements: 8,
  /** Pivots in plain doubles, which are tried before a backend. */
  fewPivots: {
    pivots: 250,
    /** They stop after this many passes over the LP: about what the backend takes to begin, with a start and without. */
    passes: { warm: 160, cold: 260 },
    /** The size that such a pass counts as: the backend's time to begin grows more slowly than the LP. */
    passSize: { least: 1000, most: 20_000 },
    /** The size of the largest LP, and the rounds of refinement, that they are tried on. */
    largest: 100_000,
    rounds: 3,
    /** Once they have failed this many times more than not, the next `pause` LPs with that matrix go straight to the backend. */
    misses: 3,
    pause: 8,
  },
  /** Core's own pivots may take this much work, but there may always be this many. */
  ownPivots: { work: 2e5, least: 40 },
  /** Scenarios: those that start from each other's bases, and the infeasible ones that are told why. */
  scenarios: { batch: 16, conflicts: 50 },
  hedge: {
    /** Rounds of the level method. */
    rounds: 1000,
    /** The search leaves this many times the seconds that today's plan took, to check the best one. */
    reserve: 2,
    /**
     * The extensive form is solved if it is `small`, or not `large` with many kept columns for a scenario's size.
     * If it is `slow` and more than `fewKept` are kept, one of the size `start` gives a first plan.
     */
    extensiveSize: {
      small: 50_000,
      start: 300_000,
      slow: 1_500_000,
      large: 5_000_000,
      perKeptSquared: 4,
      integers: 300,
    },
    fewKept: 30,
    /** The extensive form starts from the bases of foresight where that gains no more than this share. */
    nearGain: 0.01,
    /** Where integers adapt: plans that are tried one by one, before the extensive form takes over. */
    excludedPlans: 50,
    /** Draws by the `largest` size of the model, and where integers adapt. */
    samples: [
      { largest: 300, samples: 1000 },
      { largest: 3000, samples: 200 },
      { largest: 30_000, samples: 50 },
      { largest: Infinity, samples: 20 },
    ],
    samplesWithIntegers: 20,
    samplesInExplain: 200,
  },
  /** The levels that a chart has below that of a range: shares of it, up to the `largest` number of rows and nonzeros. */
  lowerLevels: {
    shares: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
    largest: 20_000,
    work: 10 * WORK.perSecond,
  },
  /** Work on the opposite of the worst scenario, at a level that is only glanced at. */
  glanceWork: WORK.perSecond / 2,
  /** Samples of a fragile model in `explain`: enough to tell whether most are infeasible. */
  fragileSamples: { thorough: 30, brief: 10 },
  /** The blocks whose slopes it finds, where it is brief. */
  slopedBlocks: 150,
  /** The single numbers that it tells apart where names show no families, and the held families that it joins. */
  singleBlocks: 400,
  heldFamilies: 3,
  /** The drivers that it solves again: by their harm, those that break the model, and by their slope. */
  resolvedDrivers: {
    thorough: { harmful: 9, abrupt: 8, steep: 3 },
    brief: { harmful: 6, abrupt: 3, steep: 1 },
  },
  guarantee: {
    /** Beyond this much work, a gap within this share of the loss is left open. */
    cheapWork: WORK.perSecond / 10,
    gap: 0.005,
    /** Moves along bases: their entries in all, and those of one basis beyond which they are bundled. */
    entries: 2_000_000,
    entriesAlone: 12_000,
    bundles: 128,
    /** Work from the crash basis with unit moves alone. */
    quickCrash: WORK.perSecond / 4,
    /** Pivots from a basis that count as a stall, and as many as a stalled LP is worth if it only tightens. */
    warmPivots: { least: 3000, ofRows: 0.5 },
    tighteningPivots: 10_000,
    /** If they are more work than this, those with few entries go first, found among so many of a basis. */
    denseWork: WORK.perSecond,
    sparseMove: 100,
    screenedEntries: 30_000_000,
    /** Sign patterns that are sooner all tried than bounded. */
    triedFirst: 8,
    /** The size of a plan's LP with one copy of the model for each corner of the parameters. */
    cornerSize: 100_000,
    /** Work on the safe level. */
    safeLevelWork: 5 * WORK.perSecond,
    /** The LPs for what cannot be protected. */
    reweightings: 3,
    /** Up to this size those have moves along a basis, and a guarantee is worth fractions. */
    smallModel: 2000,
  },
  /** Rounds of a local search over signs, which gains at each and seldom needs more than a few. */
  signRounds: 30,
  /** Halvings of the interval of a parameter whose worst or best value is inside it. */
  bisections: 12,
  /** An enumeration of signs: its work for each second of a time limit, and its LPs. */
  enumeration: { work: WORK.perSecond / 2, leastSeconds: 60, perSolve: 300, solves: 2 ** 20 },
  /** LPs for a tree of orthants that is out of reach; its bounds may still close it early. */
  orthantTrials: 16,
  /** Steps towards the level at which one scenario breaks, and scenarios that are followed so. */
  breakSteps: 80,
  breakScenarios: 20,

  /** Optimal bases that are listed, unless `maxBases` says otherwise. */
  bases: 1000,
  /**
   * The method `signs`: its rows, the work after which its pace says what the rest will take, and
   * how many times the work left that must be for it to give up.
   */
  signVectors: { rows: 20, trialWork: WORK.perSecond / 2, overrun: 3 },
  /** Nodes of a sign search between attempts to round a relaxation to a choice of signs. */
  nodesUnrounded: 25,
  /** Passes that infer the signs of duals from those of others. */
  signPasses: 20,
  /** Of radii that are an outer product: coefficients filled into a scenario, and listed. */
  outerProduct: { filled: 2_000_000, listed: 5_000_000 },

  /** Pivots that are tried for another optimum, before an LP looks for one. */
  neighbours: 32,
  /** Passes of interval propagation over a face's matrix. */
  propagationPasses: 6,
  /** Ends of one block, or LPs on one projection, before an LP finds the constant coordinates. */
  endsWithConstants: 11,
  solvesWithConstants: 4,
  /** With more ends in a block, the work may run out first, and any bound is better than none. */
  endsUnenclosed: 99,
  /** Projections of a face that are kept with their bases. */
  projections: 8,
  /** Links in a chain of forcing rows. A longer one is left to the LP, which sees it whole. */
  forcingPasses: 8,
  /** Coordinates of a face whose rays are searched for what they hold, beyond what signs reveal. */
  raySearch: 10_000,
  /** A mix of all the lines hides none of their support but by a rare chance, which is then seen. */
  lineMixes: 4,
  prices: {
    /** A walk gives way to an LP after so many pivots, or the work of so many solves. */
    walk: { pivots: 500, ofSolve: 2 },
    /** Of each kind, the prices whose intervals come before the others'. */
    leading: 30,
    /** The work after which the pace of the walks says whether they will reach all slopes. */
    trialWork: WORK.perSecond / 2,
    /** For this share of the data, pivots cost less than the face, which they may never need. */
    shareWithoutFace: 0.02,
    /** What is kept for later prices: vertices of a face, and entries of the tableau. */
    vertices: 32,
    lineEntries: 4_000_000,
  },
  drivers: {
    /** Of the blocks, this many with finite slopes and as many with infinite ones are re-solved. */
    resolvedBlocks: 10,
    /** The rows and entries up to which solves with an infinitesimal θ take seconds. */
    smallModel: 2000,
    /** Parameters between two looks at the time limit. */
    inATurn: 100,
  },
  /**
   * A sweep: the even steps that a curved path starts with, the columns whose values it follows,
   * those that it tells of, and how often one of those may enter or leave the plan.
   */
  sweep: { steps: 16, followed: 2000, told: 8, thresholds: 4 },
  diff: {
    /** Beyond this much work, the parts need only be good enough. */
    cheapWork: WORK.perSecond / 2,
    /** Blocks of one number, and families of bounds that are steps, beyond which they go by their kind. */
    loneData: 200,
    boundSteps: 6,
    /** The items of a block that are listed, and those that are tried one by one as culprits. */
    listedItems: 100,
    suspectItems: 64,
    /** Sets of changes that would each give a model its optimum. */
    culprits: 3,
  },
  /** The integers whose next best value `decisions` finds, unless they are selected. */
  otherwise: 100,
  /** Orders in θ through which a basis is followed. */
  basisOrders: 4,
  /** For `together`: rounds, work on signs in each, and parameters whose corners are all tried. */
  together: { rounds: 3, signWork: 500_000, corners: 3 },
} as const;
