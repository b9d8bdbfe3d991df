/** Every operator and worksheet function that the compiler follows. */
import { AGGREGATES } from './aggregates';
import { CONDITIONAL_AGGREGATES } from './conditional-aggregates';
import { COUNTS } from './counts';
import { DATES } from './dates';
import type { Definition } from './definition';
import { DISTRIBUTIONS } from './distributions';
import { FINANCE } from './finance';
import { LOGIC } from './logic';
import { LOOKUPS } from './lookups';
import { MATHEMATICS } from './mathematics';
import { MATRICES } from './matrices';
import { OPERATORS } from './operators';
import { ORDER_STATISTICS } from './order-statistics';
import { POSITIONS } from './positions';
import { REGRESSION } from './regression';
import { RESHAPING } from './reshaping';
import { ROUNDING } from './rounding';
import { STATISTICS } from './statistics';
import { TEXT } from './text';
import { TIMES } from './times';

export const FUNCTIONS: Readonly<Record<string, Definition>> = {
  ...OPERATORS,
  ...AGGREGATES,
  ...CONDITIONAL_AGGREGATES,
  ...MATRICES,
  ...RESHAPING,
  ...LOGIC,
  ...LOOKUPS,
  ...POSITIONS,
  ...MATHEMATICS,
  ...ROUNDING,
  ...STATISTICS,
  ...ORDER_STATISTICS,
  ...REGRESSION,
  ...DISTRIBUTIONS,
  ...COUNTS,
  ...FINANCE,
  ...TEXT,
  ...DATES,
  ...TIMES,
};
