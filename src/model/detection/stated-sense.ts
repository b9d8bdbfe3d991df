/** Tells from a table's words whether it is to be maximized or minimized. */
import type { Sense } from '../../lp/program';
import { readRelation } from '../typed/typed-words';
import type { ConstraintLines } from './constraint-lines';
import type { LineRoles } from './line-roles';
import type { View } from './view';

/** "Maximum" is left out, because it mostly heads a limit. */
const STATEMENT =
  /\b(max|min)imi[sz]|\((max|min)\)|^(?:(?:objective|sense|goal):? )?(max|min)[.:]?(?: (?:z|total|profits?|costs?)\b.*)?$/i;
const GAIN = /profit|margin|contribution|revenue|return|income|benefi|gewinn|deckungsbeitrag|marge|lucro/i;
/** Less of a loss is a gain. */
const LOSS_AVOIDED = /\b(costs?|waste|loss|expense|distance) (savings?|saved|reductions?|avoided)\b|^savings?\b/i;
const LOSS = /cost|kosten|co[uû]t|custo|expense|loss|waste|distance/i;

function statedIn(text: string): Sense | undefined {
  const word = STATEMENT.exec(text)?.slice(1).find(Boolean)?.toLowerCase();
  return word === 'max' || word === 'min' ? word : undefined;
}

/** `reason` completes "The objective is maximized, because …". */
export function findSense(
  view: View,
  constraints: ConstraintLines,
  roles: LineRoles,
): { sense: Sense; reason: string } {
  const label = view.label(roles.costs, constraints.coefficients[0]);
  const inLabel = statedIn(label);
  if (inLabel) return { sense: inLabel, reason: `its label says "${label}"` };

  const limitLines = new Set([...constraints.lines, roles.lower, roles.upper]);
  const headsLimits = (position: number): boolean =>
    position === constraints.limit || position === constraints.relation;
  const statements = view
    .all()
    .filter(({ line, position, text }) => statedIn(text) && !limitLines.has(line) && !headsLimits(position));
  const [sense, other] = new Set(statements.map(({ text }) => statedIn(text)));
  if (sense && !other) return { sense, reason: `${view.address(statements[0])} says "${statements[0].text}"` };

  const [isGain, isLoss] = LOSS_AVOIDED.test(label) ? [true, false] : [GAIN.test(label), LOSS.test(label)];
  if (isGain !== isLoss) return { sense: isGain ? 'max' : 'min', reason: `its label is "${label}"` };
  const demandsOnly = constraints.lines.every(
    (line) => readRelation(view.at(line, constraints.relation)?.text) !== '<=',
  );
  return demandsOnly
    ? {
        sense: 'min',
        reason: 'nothing says which is meant and no constraint is an upper limit; type Max beside it if that is wrong',
      }
    : { sense: 'max', reason: 'nothing says which is meant; type Min beside it if that is wrong' };
}
