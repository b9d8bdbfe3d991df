/** Finds the constraints of a table from its relation signs: their lines, their coefficients and their limits. */
import { Fault } from '../../formula/fault';
import { ascending } from '../loading/ranges';
import { readRelation } from '../typed/typed-words';
import { foreignFormula, isTotal, totalsItsLine } from './totals';
import { inSpan, type Item, type Span, type View } from './view';

export interface ConstraintLines {
  readonly lines: readonly number[];
  /** Positions along the lines. `total` is where the sheet adds up each left side, if it does. */
  readonly coefficients: Span;
  readonly total?: number;
  readonly relation: number;
  readonly limit: number;
}

const TOTAL_HEADING =
  /^(totals?( \S+)?|sum|lhs|left([- ]hand)?( side)?|(\S+ )?(used|usage|actual|achieved|supplied|provided))$/i;
/** Over typed numbers, these words head a decision. */
const SLACK_HEADING = /\b(slack|unused|surplus|left|remaining)\b/i;
const TOTAL_LABEL = /^((grand|sub) ?)?(totals?|sum):?$/i;
const LIMIT_HEADING = /^(rhs|b|right([- ]hand)? side|limits?|capacity)$|\b(available|required|requirements?)\b/i;
const OBJECTIVE_LABEL = /^(max|min)(imi[sz]e)?( z)?$|^z$|\b(objective|maximi[sz]e|minimi[sz]e)\b/i;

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

/** The signs that follow a number, but for the one in "Z = 36". */
export function signsIn(view: View): Item[] {
  return [...view.lines].flatMap(([line, items]) => {
    const first = items.find(isNumber)?.position ?? Infinity;
    return items.filter(({ kind, position, text }, at) => {
      if (kind !== 'relation' || position < first) return false;
      const statesTotal = OBJECTIVE_LABEL.test(view.label(line, first)) || totalsItsLine(view, items[at + 1]);
      return !(readRelation(text) === '=' && statesTotal);
    });
  });
}

function headingOf(view: View, position: number, firstLine: number): string {
  const above = [...view.lines.keys()].filter((line) => line < firstLine).reverse();
  return above.map((line) => view.at(line, position)?.text).find(Boolean) ?? '';
}

function limitPosition(view: View, signs: readonly Item[]): number {
  const { line, position: relation } = signs[0];
  const following = signs.map((sign) =>
    view.items(sign.line).find((item) => item.position > relation && isNumber(item)),
  );
  const after = commonest(following.flatMap((item) => item?.position ?? []));
  if (after !== undefined) return after;
  if (LIMIT_HEADING.test(headingOf(view, relation - 1, line))) return relation - 1;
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
  for (const item of lines.flatMap((line) => view.items(line))) {
    if (item.position >= end) continue;
    if (!columns.has(item.position)) columns.set(item.position, []);
    columns.get(item.position)?.push(item);
  }
  const found: number[] = [];
  let total: number | undefined;
  for (const position of ascending(columns.keys()).reverse()) {
    const items = columns.get(position) ?? [];
    const most = (test: (item: Item) => boolean): boolean => 2 * items.filter(test).length > items.length;
    const holdsResults = (): boolean => {
      const heading = headingOf(view, position, lines[0]);
      const isSlack = SLACK_HEADING.test(heading) && most(({ cell }) => cell.formula !== undefined);
      return isSlack || TOTAL_HEADING.test(heading) || most((item) => isTotal(view, item));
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
  const irregular = [...view.lines.keys()].filter((line) => {
    const [sign, bound] = [view.at(line, relation), view.at(line, limit)];
    if (!bound || !isNumber(bound) || totalsItsLine(view, bound)) return false;
    if (OBJECTIVE_LABEL.test(view.label(line, coefficients[0]))) return false;
    if (view.numbers(line, coefficients).length === 0)
      return sign?.kind === 'relation' && bound.cell.formula !== undefined;
    if (sign) return true;
    return inSpan(reach, line) && !TOTAL_LABEL.test(view.label(line, coefficients[0]));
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
