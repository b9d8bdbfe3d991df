/** The formulas with which a sheet adds up the left side of each constraint. */
import { ascending } from '../loading/ranges';
import { hasFormula, inSpan, type Item, type Span, type View } from './view';

const SUM_FORMULA = /\b(SUM(PRODUCT|IFS?)?|MMULT)\(/i;
const OPERAND = String.raw`(?:'[^']*'!)?[\p{L}_$][\p{L}\d_$.:!]*`;
const PRODUCT = new RegExp(String.raw`SUMPRODUCT\(${OPERAND},${OPERAND}\)|${OPERAND}\*${OPERAND}`, 'giu');

/** Whether a formula adds up products of two cells or ranges, and does nothing else. */
const onlyAddsProducts = ({ cell }: Item): boolean =>
  cell.array !== undefined ||
  /^(SUM(PRODUCT)?|[=+(),])*$/i.test((cell.formula ?? '').replace(/\s/g, '').replace(PRODUCT, ''));

/** The positions that a formula names in its own line, and those that it names in others. */
function namedPositions(view: View, item: Item): { own: number[]; others: number[] } {
  const [own, others]: number[][] = [[], []];
  for (const { lines, positions } of view.references(item)) {
    const list = lines[0] === item.line && lines[1] === item.line ? own : others;
    for (let position = positions[0]; position <= positions[1]; position++) list.push(position);
  }
  return { own: ascending(own), others: ascending(others) };
}

export function isTotal(view: View, item: Item): boolean {
  if (!hasFormula(item.cell)) return item.cell.array !== undefined;
  if (item.cell.array !== undefined || SUM_FORMULA.test(item.cell.formula ?? '')) return true;
  const { own, others } = namedPositions(view, item);
  return own.length > 1 && own.every((position) => others.includes(position));
}

/** As the objective's value does, where it stands among the limits. */
export const totalsItsLine = (view: View, item: Item | undefined): boolean =>
  item !== undefined && isTotal(view, item) && namedPositions(view, item).own.length > 0;

/** Each coefficient meets the figure in line with it, or a plan that goes by a name. */
function isPlainTotal(view: View, item: Item): boolean {
  const { own, others } = namedPositions(view, item);
  if (item.cell.array) return true;
  const meetsPlan = others.length > 0 ? own.join() === others.join() : /SUMPRODUCT/i.test(item.cell.formula ?? '');
  return own.length > 0 && meetsPlan && onlyAddsProducts(item);
}

/** A formula which shows that the constraints are something else than the figures before their signs. */
export function foreignFormula(
  view: View,
  lines: readonly number[],
  [first, last]: Span,
  total: number | undefined,
): Item | undefined {
  const formulasAt = (position: number): Item[] =>
    lines.flatMap((line) => view.at(line, position) ?? []).filter(({ cell }) => cell.formula !== undefined);
  const subtotal = lines
    .flatMap((line) => view.numbers(line, [first, last]).filter(({ cell }) => hasFormula(cell)))
    .find((item) => {
      if (!isTotal(view, item)) return false;
      const { own, others } = namedPositions(view, item);
      return others.length > 0 && own.some((position) => inSpan([first, last], position));
    });
  if (subtotal) return subtotal;
  if (total !== undefined) return formulasAt(total).find((item) => !isPlainTotal(view, item));
  // A lone column of formulas is a list of left sides far more often than a model with one decision.
  const computed = first === last ? formulasAt(first).filter((item) => view.references(item).length > 0) : [];
  return 2 * computed.length > lines.length ? computed[0] : undefined;
}

/** Where the sheet totals the costs over the plan, but nowhere plainly, its objective is more than those costs. */
export function foreignObjective(view: View, costs: number, plan: number, coefficients: Span): Item | undefined {
  const totals = view.itemsWith(hasFormula).filter((item) => {
    const named = view.linesNamed(item, coefficients);
    return named.includes(costs) && named.includes(plan);
  });
  return totals.some(onlyAddsProducts) ? undefined : totals[0];
}
