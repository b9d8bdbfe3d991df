/** Results made up for tests of what is said about them. The figures are those of the textile mill. */
import type {
  ConstraintResult,
  InputResult,
  LeversResult,
  OptimizeResult,
  SolveResult,
  SweepResult,
  VariableResult,
} from '../../src/result/result';

const heading = {
  sheet: 'Mill',
  sense: 'max',
  objectiveName: 'Profit per unit',
  objectiveCell: '',
  status: 'optimal',
  notes: [],
  lpSolves: 4,
} as const;

export const variable = (changes: Partial<VariableResult> = {}): VariableResult => ({
  ...{ name: 'Dyed blue', cell: 'Mill!G9', planCell: 'Mill!G9', value: 581_000, integer: false },
  ...{ reducedCost: 0, cost: 1.2, costRange: { low: 0.72, high: null } },
  ...changes,
});

export const constraint = (changes: Partial<ConstraintResult> = {}): ConstraintResult => ({
  ...{ name: 'Starching', cell: 'Mill!K27', relation: '<=', value: 500, limit: 500, slack: 0, binding: true },
  ...{ shadowPrice: 1440, limitRange: { low: 400, high: 600 }, oneSided: false },
  ...changes,
});

export const input = (name: string, value: number, upper: number, marginal = 0): InputResult => ({
  ...{ name, cell: `Mill!${name}1`, start: 0, value, lower: 0, upper, marginal, oneSided: false },
});

export const solved = (changes: Partial<SolveResult> = {}): SolveResult => ({
  ...heading,
  ...{ kind: 'solve', objective: 1_022_380, variables: [variable()], constraints: [constraint()] },
  ...changes,
});

export const NO_PLAN = { objective: null, variables: [], constraints: [] };

export const optimized = (changes: Partial<OptimizeResult> = {}): OptimizeResult => ({
  ...solved({ objective: 1_231_550.039, variables: [variable({ start: 500_000 })] }),
  ...{
    kind: 'optimize',
    method: 'auto',
    startObjective: 1_022_380,
    stop: 'converged',
    optimality: 'global',
    stability: 'proved',
  },
  ...{ bound: 1_231_550.039, gap: 0, obstacles: [], switches: [], switchesComplete: true },
  inputs: [input('A', 400, 400, 250), input('B', 0, 700), input('C', 792.986, 1000)],
  path: [
    { theta: [0, 0, 0], objective: 1_022_380 },
    { theta: [400, 0, 792.986], objective: 1_231_550.039, stability: 'proved' },
  ],
  ...changes,
});

export const ranked = (changes: Partial<LeversResult> = {}): LeversResult => ({
  ...heading,
  ...{ kind: 'levers', objective: 1_022_380 },
  levers: [
    {
      name: 'Waste',
      cell: 'Mill!B2',
      value: 5,
      marginal: -200,
      perPercent: -10,
      oneSided: false,
      isFormula: false,
      isInput: false,
    },
  ],
  ...changes,
});

/** Over 0, 1, 2… of one input. Null stands for a point without a plan. */
export const swept = (objectives: (number | null)[], jumpAt = -1): SweepResult => ({
  ...heading,
  ...{ kind: 'sweep', jumps: [] },
  inputs: [{ name: 'Speed', cell: 'Mill!B4', start: 0, values: objectives.map((_, at) => at) }],
  points: objectives.map((objective, at) => ({
    theta: [at],
    objective,
    status: objective === null ? 'infeasible' : 'optimal',
    jump: at === jumpAt,
  })),
});
