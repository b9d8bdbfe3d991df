/** Gains and spends in sentences, in the format of the user's objective. */
import type { Heading } from '../result/result';
import { notationOf } from './cell-format';
import { formatNumber } from './numbers';

type Formatted = Pick<Heading, 'objectiveFormat'>;

/** The objective may count hours or people, so a spend takes its format only where that names a currency. */
export function moneyFormat({ objectiveFormat }: Formatted): string | undefined {
  const notation = notationOf(objectiveFormat);
  return notation && /\p{Sc}|\b[A-Z]{3}\b/u.test(notation.before + notation.after) ? objectiveFormat : undefined;
}

export const asMoney = (heading: Formatted, value: number): string => formatNumber(value, moneyFormat(heading));

/** A value of the objective, or a change of it. */
export const asObjective = ({ objectiveFormat }: Formatted, value: number): string =>
  formatNumber(value, objectiveFormat);
