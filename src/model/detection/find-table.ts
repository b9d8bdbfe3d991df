/** Finds which way a table lies on its sheet, and what each of its lines holds. */
import type { Area } from '../../formula/address';
import { Fault } from '../../formula/fault';
import type { Cell } from '../../formula/snapshot';
import { listOf } from '../loading/notes';
import { findConstraintLines, noTable, notPlain, signsIn, type ConstraintLines } from './constraint-lines';
import { findLineRoles, type LineRoles } from './line-roles';
import { foreignObjective } from './totals';
import { View, type Item } from './view';

export interface FoundTable {
  readonly view: View;
  readonly constraints: ConstraintLines;
  readonly roles: LineRoles;
}

/** A sign outside the table is a constraint that the table would silently lack. */
function refuseStraySigns(
  view: View,
  signs: readonly Item[],
  { relation }: ConstraintLines,
  crosswise: readonly Item[],
): void {
  const own = signs.filter(({ position }) => position === relation);
  const owned = new Set(own.map(({ cell }) => cell));
  const stray = [...signs, ...crosswise].find(
    ({ cell }) => !owned.has(cell) && cell[view.turned ? 'row' : 'column'] !== relation,
  );
  if (!stray) return;
  const cells = [view.address(stray), view.address(own[0])];
  throw noTable(
    `The relation signs in ${listOf(cells)} are not in one ${view.turned ? 'row' : 'column'}, so the sheet is not a single table.`,
    cells,
  );
}

/** The signs between a number and a number, which can only be those of constraints. */
const flanked = (view: View, signs: readonly Item[]): Item[] =>
  signs.filter(({ line, position }) => [-1, 1].every((step) => view.at(line, position + step)?.kind === 'number'));

/** How many signs share their position with another. */
const alignment = (signs: readonly Item[]): number =>
  signs.length - new Set(signs.map(({ position }) => position)).size;

/** `views` are the upright and the turned one. */
function tableIn(views: readonly View[]): FoundTable {
  const [{ view, signs }, crosswise] = views
    .map((view) => {
      const signs = signsIn(view);
      return { view, signs, sure: flanked(view, signs) };
    })
    .sort((a, b) => b.sure.length - a.sure.length || alignment(b.signs) - alignment(a.signs));
  if (signs.length === 0) {
    throw noTable(
      `No table was found on sheet ${view.sheet}: it needs <=, >= or = between the coefficients and the limit of each constraint.`,
    );
  }
  const constraints = findConstraintLines(view, signs);
  refuseStraySigns(view, signs, constraints, crosswise.sure);
  const roles = findLineRoles(view, constraints);
  if (roles.plan !== undefined && roles.constant === undefined) {
    const objective = foreignObjective(view, roles.costs, roles.plan, constraints.coefficients);
    if (objective) throw notPlain(view.address(objective));
  }
  return { view, constraints, roles };
}

/**
 * Read from the wrong side, a table's limits pass for the coefficients of a single decision. So the other side is
 * tried where the usual one gives no more than that, and taken where it has costs for several.
 */
export function findTable(sheet: string, cells: readonly Cell[], merges: readonly Area[]): FoundTable {
  const attempt = (mirrored: boolean): FoundTable | Fault => {
    try {
      return tableIn([false, true].map((turned) => new View(sheet, cells, { turned, mirrored }, merges)));
    } catch (error) {
      if (error instanceof Fault) return error;
      throw error;
    }
  };
  const usual = attempt(false);
  if (!(usual instanceof Fault) && usual.constraints.coefficients[0] < usual.constraints.coefficients[1]) return usual;
  const other = attempt(true);
  if (!(other instanceof Fault)) {
    const { view, roles, constraints } = other;
    const { lines, coefficients, relation } = constraints;
    const beyondSigns = (line: number): number => view.numbers(line, [relation, Infinity]).length;
    const outweighs = lines.some((line) => view.numbers(line, coefficients).length > beyondSigns(line));
    if (outweighs && view.numbers(roles.costs, coefficients).length > 1) return other;
  }
  if (usual instanceof Fault) throw usual;
  return usual;
}
