/** Every operator and worksheet function that the compiler follows. */
import { AGGREGATES } from './aggregates';
import { CONDITIONAL_AGGREGATES } from './conditional-aggregates';
import { DATES } from './dates';
import type { Definition } from './definition';
import { FINANCE } from './finance';
import { LOGIC } from './logic';
import { LOOKUPS } from './lookups';
import { MATHEMATICS } from './mathematics';
import { MATRICES } from './matrices';
import { OPERATORS } from './operators';
import { POSITIONS } from './positions';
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
  ...FINANCE,
  ...TEXT,
  ...DATES,
  ...TIMES,
};
