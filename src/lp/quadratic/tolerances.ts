/** The tolerances of the quadratic solver. Unless they are called relative, they apply to the scaled program. */

/** Curvature of the wrong sign below this, on a unit diagonal, is the rounding of a semidefinite matrix. */
export const CURVATURE_NOISE = 1e-9;

/** How closely an optimum must meet its conditions, relative to the terms of each. The search takes slopes from it. */
export const OPTIMUM_ACCURACY = 1e-10;

/** The rounding of a huge entry elsewhere in the point excuses no more than this, or it would excuse anything. */
export const LEAST_OPTIMUM_ACCURACY = 1e-6;

/**
 * A few roundings. The terms of H x are allowed no more: in a fit to columns that are nearly alike, such as years and
 * their squares, they are huge, and a slope that is small beside them still leads far.
 */
export const ROUNDING = 1e-15;

/** What cancellation leaves of a sum, relative to its terms: a few hundred roundings. */
export const CANCELLATION = 1e-13;

/**
 * Settings to try in turn. `regularization` is added to the diagonal so that factors exist in any order, and taken out
 * again by refinement: too little spoils the factors, and too much slows refinement. `clearance` is how far inside its
 * limits the interior point starts: too near and it jams, while each factor of ten costs an iteration or two.
 */
export const ATTEMPTS = [
  { regularization: 1e-9, clearance: 10 },
  { regularization: 1e-11, clearance: 100 },
  { regularization: 1e-13, clearance: 10 },
  { regularization: 1e-7, clearance: 100 },
  { regularization: 1e-15, clearance: 1e4 },
];

/** A stiffness that holds a variable where it is, and whose reciprocal lets a row go, to working precision. */
export const RIGID = 1e40;

/** The interior point shows which limits bind once the mean product of slack and multiplier is about this small. */
export const FIRST_GUESS_GAP = 1e-7;

/** A plan this much larger than the numbers of its program may be on its way along a ray. */
export const SUSPICIOUS_SIZE = 1e5;

/** A ray must improve the objective, and may bend it or leave the limits, by this much relative to the terms. */
export const RAY_ACCURACY = 1e-9;

/** A curvature lost in rounding goes with a slope of about its root, so on curved columns a ray must be steeper. */
export const CURVED_RAY_SLOPE = 1e-6;

/** Terms of the objective that cancel by more than this factor are the sign of a flat valley. */
export const MOST_CANCELLATION = 1e4;

/** Rounding may be this share of the objective, which leaves the six digits that reports show. */
export const LEAST_OBJECTIVE_ACCURACY = 5e-7;

/** A number with no more significant bits than this is taken to be exact. One rounded number in 500 looks so. */
export const EXACT_BITS = 44;

/**
 * A column of which the others leave less than this share of its curvature is nearly made up of them. Powers of a
 * number lose the same factor each, so the last one that rounding does not hide is below this.
 */
export const NEARLY_FLAT = 1e-6;

/** A column whose move is below this share of a flat direction is in it only by rounding. */
export const PART_OF_DIRECTION = 1e-4;

/** The stiffnesses, tried in turn, of a spring that draws the interior point to the smallest of equally good plans. */
export const SPRINGS = [1e-4, 1e-8, 1e-12];
