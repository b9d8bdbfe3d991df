/** Tells from a table's words whether it is to be maximized or minimized. */
import type { Sense } from '../../lp/program';
import { readRelation, readSense } from '../typed/typed-words';
import type { ConstraintLines } from './constraint-lines';
import type { LineRoles } from './line-roles';
import type { View } from './view';
import {
  saysGain,
  saysLoss,
  saysLossAvoided,
  saysMaximize,
  saysMinimize,
  saysNetGain,
  saysObjective,
} from './vocabulary';

/** A bare "max" counts where it stands alone, in brackets, or between the words for an objective and its name. */
const SHORT_STATEMENT = /\((max|min)\)|^(?:(\S+?):? )?(max|min)[.:!]?(?: (.+))?$/i;

function statedIn(text: string): Sense | undefined {
  if (saysMaximize(text) !== saysMinimize(text)) return saysMaximize(text) ? 'max' : 'min';
  const [, bracketed, before, bare, after] = SHORT_STATEMENT.exec(text) ?? [];
  const opensWell = !before || saysObjective(before) || /^(sense|goal)$/i.test(before);
  const endsWell = !after || /^(z|total)\b/i.test(after) || saysNetGain(after) || saysLoss(after.split(' ')[0]);
  return readSense(bracketed ?? (opensWell && endsWell ? bare : undefined));
}

export interface FoundSense {
  readonly sense: Sense;
  /** Completes "The objective is maximized, because …". */
  readonly reason: string;
  /** No word on the sheet says it. */
  readonly guessed?: boolean;
}

export function findSense(view: View, constraints: ConstraintLines, roles: LineRoles): FoundSense {
  const label = view.label(roles.costs, constraints.coefficients[0]);
  const inLabel = statedIn(label);
  if (inLabel) return { sense: inLabel, reason: `its label says "${label}"` };

  const limitLines = new Set([...constraints.lines, roles.lower, roles.upper]);
  const headsLimits = (position: number): boolean =>
    position === constraints.limit || position === constraints.relation;
  const statements = view
    .itemsWith(({ value }) => typeof value === 'string' && /m(ax|[ií]n|assim)/i.test(value))
    .filter(({ line, position, text }) => statedIn(text) && !limitLines.has(line) && !headsLimits(position));
  const [sense, other] = new Set(statements.map(({ text }) => statedIn(text)));
  if (sense && !other) return { sense, reason: `${view.address(statements[0])} says "${statements[0].text}"` };

  const [isGain, isLoss] = saysLossAvoided(label) ? [true, false] : [saysGain(label), saysLoss(label)];
  if (isGain !== isLoss) return { sense: isGain ? 'max' : 'min', reason: `its label is "${label}"` };
  const demandsOnly = constraints.lines.every(
    (line) => readRelation(view.at(line, constraints.relation)?.text) !== '<=',
  );
  return demandsOnly
    ? {
        sense: 'min',
        reason: 'nothing says which is meant and no constraint is an upper limit; type Max beside it if that is wrong',
        guessed: true,
      }
    : { sense: 'max', reason: 'nothing says which is meant; type Min beside it if that is wrong', guessed: true };
}
