/** The options of a run, and the defined names under which a workbook saves them. */

export const METHODS = ['auto', 'local', 'thesis', 'thesis-sign'] as const;
export type Method = (typeof METHODS)[number];

export const isThesis = (method: Method): boolean => method === 'thesis' || method === 'thesis-sign';

export interface Options {
  readonly method: Method;
  /** Search the whole box, beyond the first local optimum. */
  readonly global: boolean;
  /** Ignore whole-number marks. */
  readonly relax: boolean;
  /** In seconds. */
  readonly timeLimit: number;
  /** The number of values that a sweep takes of each input, both limits included. */
  readonly steps: number;
  /** The number of best different plans that a solve lists. */
  readonly plans: number | undefined;
  /** The relative gap at which a point counts as globally optimal. */
  readonly gap: number;
  /** A search among whole numbers stops once no plan can be better by more than this share. At 0 it is exact. */
  readonly mipGap: number;
  /** MGRITER of the thesis: two less than the golden-section iterations of a quick step. */
  readonly goldenIterations: number;
  /** PERCENT of the thesis: steps are quick while the last relative gain is above it. */
  readonly quickGain: number;
  /** δ of the thesis: the interval at which a careful golden section ends. */
  readonly stepTolerance: number;
  /** ε of the thesis: a smaller slope counts as zero. */
  readonly slopeTolerance: number;
  /** ε′ of the thesis: less room to a limit counts as none. */
  readonly roomTolerance: number;
  /** The most that may be spent on changes. */
  readonly budget: number | undefined;
  /** The value that the objective is to reach at the least spend. */
  readonly target: number | undefined;
  /** The number of times that the gain is earned for one spend. */
  readonly periods: number | undefined;
  /** The most inputs that may change. */
  readonly mostChanges: number | undefined;
  /** Find the least spend at which a plan exists. */
  readonly repair: boolean;
}

export const DEFAULT_OPTIONS: Options = {
  method: 'auto',
  global: false,
  relax: false,
  timeLimit: 300,
  steps: 21,
  plans: undefined,
  gap: 1e-6,
  mipGap: 0,
  goldenIterations: 1,
  quickGain: 1e-5,
  stepTolerance: 1e-3,
  slopeTolerance: 5e-8,
  roomTolerance: 5e-8,
  budget: undefined,
  target: undefined,
  periods: undefined,
  mostChanges: undefined,
  repair: false,
};

export const OPTION_NAMES: Readonly<Record<keyof Options, string>> = {
  method: 'theta_method',
  global: 'theta_global',
  relax: 'theta_relax',
  timeLimit: 'theta_time_limit',
  steps: 'theta_steps',
  plans: 'theta_plans',
  gap: 'theta_gap',
  mipGap: 'theta_mip_gap',
  goldenIterations: 'theta_golden_iterations',
  quickGain: 'theta_quick_gain',
  stepTolerance: 'theta_step_tolerance',
  slopeTolerance: 'theta_slope_tolerance',
  roomTolerance: 'theta_room_tolerance',
  budget: 'theta_budget',
  target: 'theta_target',
  periods: 'theta_periods',
  mostChanges: 'theta_most_changes',
  repair: 'theta_repair',
};
