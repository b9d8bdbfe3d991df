/** Finds the constraints of a table from its relation signs: their lines, their coefficients and their limits. */
import { Fault } from '../../formula/fault';
import { ascending } from '../loading/ranges';
import { readRelation, readSense } from '../typed/typed-words';
import { foreignFormula, isTotal, totalsItsLine } from './totals';
import { inSpan, isSign, type Item, type Span, type View } from './view';
import {
  headsLimits,
  headsTotals,
  labelsTotals,
  saysMaximize,
  saysMinimize,
  namesObjective,
  saysSlack,
} from './vocabulary';

export interface ConstraintLines {
  readonly lines: readonly number[];
  /** Positions along the lines. `total` is where the sheet adds up each left side, if it does. */
  readonly coefficients: Span;
  readonly total?: number;
  readonly relation: number;
  readonly limit: number;
}

const SHORT_OBJECTIVE = /^(max|min)( z)?$|^z$/i;

const isObjectiveLabel = (label: string): boolean =>
  SHORT_OBJECTIVE.test(label) || [namesObjective, saysMaximize, saysMinimize].some((says) => says(label));

export const noTable = (reason: string, cells: readonly string[] = []): Fault =>
  new Fault('no-model', `${reason} Pick the model's ranges in the pane, or define its names.`, cells);

export const notPlain = (cell: string): Fault =>
  noTable(`${cell} is not a plain sum of coefficients times a plan, so this model needs the cell layout.`, [cell]);

const isNumber = (item: Item | undefined): boolean => item?.kind === 'number';

function commonest(numbers: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The signs that follow a number, but for the one in "Z = 36" and a "maximum" that no limit follows. */
export function signsIn(view: View): Item[] {
  return view.linesWith(isSign).flatMap((line) => {
    const items = view.items(line);
    const first = items.find(isNumber)?.position ?? Infinity;
    return items.filter(({ kind, position, text }, at) => {
      if (kind !== 'relation' || position < first) return false;
      const isBeforeLimit = isNumber(items[at + 1]) && !totalsItsLine(view, items[at + 1]);
      if (readSense(text) && (!isBeforeLimit || isObjectiveLabel(view.label(line, first)))) return false;
      const statesTotal = isObjectiveLabel(view.label(line, first)) || totalsItsLine(view, items[at + 1]);
      return !(readRelation(text) === '=' && statesTotal);
    });
  });
}

function headingOf(view: View, position: number, firstLine: number): string {
  const above = view.lines.filter((line) => line < firstLine).reverse();
  return above.map((line) => view.at(line, position)?.text).find(Boolean) ?? '';
}

function limitPosition(view: View, signs: readonly Item[]): number {
  const { line, position: relation } = signs[0];
  const following = signs.map((sign) =>
    view.items(sign.line).find((item) => item.position > relation && isNumber(item)),
  );
  const after = commonest(following.flatMap((item) => item?.position ?? []));
  if (after !== undefined) return after;
  if (headsLimits(headingOf(view, relation - 1, line))) return relation - 1;
  const cell = view.address(signs[0]);
  throw noTable(`No limits follow the relation signs from ${cell} on.`, [cell]);
}

/** Walks from the signs towards the labels: past totals and units, then over the coefficients. */
function coefficientPositions(
  view: View,
  lines: readonly number[],
  end: number,
): { coefficients?: Span; total?: number } {
  const columns = new Map<number, Item[]>();
  for (const line of lines) {
    for (const item of view.items(line)) {
      if (item.position < end && !columns.get(item.position)?.push(item)) columns.set(item.position, [item]);
    }
  }
  const found: number[] = [];
  let total: number | undefined;
  for (const position of ascending(columns.keys()).reverse()) {
    const items = columns.get(position) ?? [];
    const most = (test: (item: Item) => boolean): boolean => 2 * items.filter(test).length > items.length;
    const holdsResults = (): boolean => {
      const heading = headingOf(view, position, lines[0]);
      // Over typed numbers, such a word heads a decision.
      const isSlack = saysSlack(heading) && most(({ cell }) => cell.formula !== undefined);
      return isSlack || headsTotals(heading) || most((item) => isTotal(view, item));
    };
    if (most((item) => !isNumber(item))) {
      if (found.length > 0) break;
    } else if (found.length === 0 && holdsResults()) {
      total = position;
    } else {
      found.push(position);
    }
  }
  return { total, coefficients: found.length > 0 ? [found[found.length - 1], found[0]] : undefined };
}

/** Adds the lines whose sign is missing or mistyped, which the loader must complain of, and those without coefficients. */
function withIrregularLines(
  view: View,
  signed: readonly number[],
  { coefficients, relation, limit }: Omit<ConstraintLines, 'lines'>,
): number[] {
  const reach: Span = [signed[0] - 1, signed[signed.length - 1] + 1];
  const irregular = view.lines.filter((line) => {
    const [sign, bound] = [view.at(line, relation), view.at(line, limit)];
    if (!bound || !isNumber(bound) || totalsItsLine(view, bound)) return false;
    if (isObjectiveLabel(view.label(line, coefficients[0]))) return false;
    if (view.numbers(line, coefficients).length === 0)
      return sign?.kind === 'relation' && bound.cell.formula !== undefined;
    if (sign) return true;
    return inSpan(reach, line) && !labelsTotals(view.label(line, coefficients[0]));
  });
  return ascending([...signed, ...irregular]);
}

/** `signs` is not empty. */
export function findConstraintLines(view: View, signs: readonly Item[]): ConstraintLines {
  const relation = commonest(signs.map(({ position }) => position)) ?? 0;
  const aligned = signs.filter(({ position }) => position === relation);
  const signed = aligned.map(({ line }) => line);
  const limit = limitPosition(view, aligned);
  const { coefficients, total } = coefficientPositions(view, signed, Math.min(relation, limit));
  if (!coefficients) {
    const cell = view.address(aligned[0]);
    throw noTable(`No coefficients stand before the relation signs from ${cell} on.`, [cell]);
  }
  const foreign = foreignFormula(view, signed, coefficients, total);
  if (foreign) throw notPlain(view.address(foreign));
  const positions = { coefficients, total, relation, limit };
  return { ...positions, lines: withIrregularLines(view, signed, positions) };
}
