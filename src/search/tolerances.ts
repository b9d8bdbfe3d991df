/**
 * The tolerances of the search. Distances between inputs are shares of their ranges (the largest over all inputs).
 * Values and slacks are shares of the sizes in sizes.ts.
 */

/** Two objective values this close are equally good. Above the solver's rounding, below anything a planner reads. */
export const EQUAL_VALUE = 1e-10;
/** A step that promises less is not worth a solve. */
export const NEGLIGIBLE_GAIN = 1e-11;
/** Changing the inputs less by this much is not worth a solve. */
export const NEGLIGIBLE_CHANGE = 1e-7;
/** As a price on changing an input over its whole range, this decides ties and nothing else. */
export const TIE_BREAK = 1e-8;
/** Such a price on one input may be this many times less than on another before rounding hides it. */
export const TIE_SPREAD = 100;
/** A plan may miss a limit by this much, as the solver's may. */
export const FEASIBILITY = 1e-9;
/** A limit with less slack is reported as binding. */
export const BINDING = 1e-9;
/** The independent check of an optimum is looser than the solver, so that it fails only on real faults. */
export const OPTIMALITY_CHECK = 1e-6;
/** A dual this small, against the largest, is zero. */
export const ZERO_DUAL = 1e-11;

/** The trust region is given up below this radius, where steps drown in the solver's tolerances. */
export const SMALLEST_RADIUS = 1e-10;
/** The lengths of the probes around an end point: one that shows curvature, one too short to pass a kink. */
export const PROBE_LENGTHS = [1e-3, 1e-5] as const;
/** Formulas that change branch within this distance of a point count as tied there. */
export const TIE_REACH = 1e-5;
/** How far an input is held off a point of rest: enough for a gain of the third order to show above rounding. */
export const FACE_DISTANCE = 1e-2;
/** A gain found that far off must be ten times what the solver's tolerance could give. */
export const CLEAR_GAIN = 1e-8;
/** A search that gains less than this over thousands of solves is creeping along an obstacle. */
export const CREEPING_GAIN = 1e-4;
/** No point is called locally optimal while the linear model still falls this steeply over the whole range. */
export const LEVEL_SLOPE = 1e-2;
/** The distance kept from a kink or step in a formula, so that rounding cannot choose the other branch. */
export const BRANCH_CLEARANCE = 1e-10;
/** The distance kept from a pole, or from a jump located by sampling, where the solver's tolerance blurs the place. */
export const WIDE_CLEARANCE = 1e-6;

/** A path to where the value has no limit stops this far before it, so that its figures still mean something. */
export const POLE_CLEARANCE = 1e-2;

/** Bisection locates an obstacle to this distance. */
export const RESOLUTION = 1e-10;
/** Within this distance of the end of a segment, a vanishing margin belongs to the end itself. */
export const END_ZONE = 1e-5;
/** Solvers commonly accept a row that is missed by this much, so what hangs on less may look different to them. */
export const BLUR = 1e-7;
/** A margin must exceed this to prove anything: a few hundred roundings, as intervals are not rounded outwards. */
export const ROUNDING = 1e-13;
/** A number that changes by this share of its size within RESOLUTION has jumped. */
export const JUMP = 1e-6;
/** A number of the model that changes by less than this share of its size cannot account for a jump of the value. */
export const SAME_NUMBER = 1e-8;
/** A constraint that no plan can loosen by this much is always tight. */
export const TIGHT = 1e-8;
/** A constraint that goes from always tight to this much slack within RESOLUTION makes the feasible set jump. */
export const LOOSE = 1e-4;
/** A coefficient or pivot this small counts as zero in the shape of the feasible set. */
export const VANISHED = 1e-9;

/** Beyond this many matrix entries and columns a solve is costly, and checks that only add assurance are thinned. */
export const LARGE_MODEL = 5000;
