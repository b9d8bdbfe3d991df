/** The cells in which numbers are typed, each with the Tap node through which its number flows. */
import { cellAddress, type CellPosition } from '../address';
import type { Lever } from '../compilation';
import { contains, type Syntax } from '../syntax/syntax';
import type { Rules } from '../values/coercion';
import type { Scalar } from '../values/scalar';
import { Form, isNumeric, type Numeric } from './form';

const isNumberLiteral = (syntax: Syntax): boolean => syntax.kind === 'literal' && typeof syntax.value === 'number';

export class Levers {
  private readonly byCell = new Map<string, Lever>();
  private readonly searched = new Set<CellPosition>();

  constructor(
    private readonly rules: Rules,
    readonly enabled: boolean,
  ) {}

  get all(): Lever[] {
    return [...this.byCell.values()];
  }

  tap(cell: CellPosition, value: Numeric, isFormula = false): Numeric {
    if (!this.enabled) return value;
    const { algebra } = this.rules;
    const address = cellAddress(cell);
    let lever = this.byCell.get(address);
    if (!lever) {
      const node = algebra.graph.tap(algebra.node(value));
      this.byCell.set(address, (lever = { sheet: cell.sheet, row: cell.row, column: cell.column, node, isFormula }));
    }
    if (this.searched.has(cell)) algebra.graph.assumed.add(lever.node);
    return new Form(lever.node);
  }

  /** A number that a lookup or a criterion searches need not be a lever. If it is one too, the search assumes its value. */
  noteSearched(cell: CellPosition): void {
    if (!this.enabled || this.searched.has(cell)) return;
    this.searched.add(cell);
    const lever = this.byCell.get(cellAddress(cell));
    if (lever) this.rules.algebra.graph.assumed.add(lever.node);
  }

  /** Taps a formula whose numbers are typed into it, such as `=1/(700+speed)`. */
  tapFormula(cell: CellPosition, syntax: Syntax, value: Scalar): Scalar {
    if (!this.enabled || !isNumeric(value) || value === 0) return value;
    if (value instanceof Form && (value.body || this.rules.branching.traits.holdsLever(value.constant))) return value;
    return contains(syntax, isNumberLiteral) ? this.tap(cell, value, true) : value;
  }
}
