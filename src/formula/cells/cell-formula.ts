/** The value of one cell that has a formula: Excel's own where it cannot change, else ours, checked against Excel's. */
import { cellAddress, cellArea, overlap } from '../address';
import type { Context } from '../context';
import { evaluate } from '../evaluation';
import { Fault } from '../fault';
import { Form, isNumeric } from '../forms/form';
import type { Levers } from '../forms/levers';
import { SUMMATION_NOISE } from '../limits';
import { firstOfArray, isArrayMember, type Formulas } from '../syntax/formulas';
import { contains, type Syntax } from '../syntax/syntax';
import { areasIn, forEachPlace, positionIn, type Grid, type Operand } from '../values/grid';
import { elementwise, firstValue, rangeOf, spreadable } from '../values/operands';
import { Choice, ErrorValue, plainOf, Refusal, unsupported, type Scalar } from '../values/scalar';
import { agrees, isOnEdge, mismatch, presentValue } from './agreement';
import { type Entry } from './cell-store';
import { Influence, type Survey } from './survey';

/** These tell a blank from a zero. An empty decision cell is a number to us, as it will be once it holds a plan. */
const SEES_BLANKS =
  /^(AVERAGE|COUNT|IS|PRODUCT$|SUBTOTAL|MMULT|VAR|STDEV|MIN|MAX|X?NPV|SUMX|SUMIF|FILTER|[HVX]?LOOKUP|X?MATCH|LARGE|SMALL|MEDIAN|DEVSQ|AVEDEV|AND|OR)/;

const seesBlanks = (syntax: Syntax): boolean =>
  syntax.kind === 'call' ? SEES_BLANKS.test(syntax.name) : syntax.kind === 'literal' && syntax.value === '';

/** At a position of 0, as in a sheet that was never solved, Excel's INDEX gives a whole row. To us it is an error. */
const readsZeroAsAll = (syntax: Syntax): boolean => syntax.kind === 'call' && syntax.name === 'INDEX';

const isDecided = ({ algebra }: Context, value: Scalar): boolean =>
  value instanceof Choice ? algebra.isDecided(new Form(value.condition)) : isNumeric(value) && algebra.isDecided(value);

export class CellFormulas {
  /** The results of array formulas, by their first cell. */
  private readonly arrays = new Map<Entry, Grid | Refusal>();

  constructor(
    private readonly formulas: Formulas,
    private readonly survey: Survey,
    private readonly levers: Levers,
  ) {}

  compute(context: Context, entry: Entry): Scalar {
    const { depth } = context.book;
    try {
      const value = this.checked(context, entry, this.evaluate(context, entry));
      return this.levers.tapFormula(entry, this.formulas.syntax(entry), value);
    } catch (thrown) {
      context.book.depth = depth;
      if (this.keepsSavedValue(context, entry, thrown)) {
        const saved = plainOf(entry.value, entry);
        return typeof saved === 'number' ? this.levers.tap(entry, saved, true) : saved;
      }
      throw thrown instanceof Refusal
        ? faultOf(thrown, entry, this.survey.influence(entry) === Influence.None)
        : thrown;
    }
  }

  /** Whether a formula that could not be followed is a constant, for which that does not matter. */
  private keepsSavedValue(context: Context, entry: Entry, thrown: unknown): boolean {
    const influence = this.survey.influence(entry);
    if (entry.value === undefined || influence === Influence.Unchecked) return false;
    if (thrown instanceof Fault) return influence === Influence.None && thrown.code !== 'too-large';
    return thrown instanceof Refusal && (influence === Influence.None || this.isConstant(context, entry));
  }

  private evaluate(context: Context, entry: Entry): Scalar {
    const value = entry.array ? this.elementOfArray(context, entry) : this.ownValue(context, entry);
    if (value instanceof ErrorValue) return value.origin ? value : new ErrorValue(value.error, entry);
    return context.branching.map(value, (outcome) => outcome ?? 0);
  }

  private elementOfArray(context: Context, entry: Entry): Scalar {
    const first = firstOfArray(entry);
    // Reading the first cell lets a circle through the array show itself.
    if (isArrayMember(entry)) rangeOf(context, cellArea(first)).at(0, 0);
    const anchor = context.store.reserve(first);
    let array = this.arrays.get(anchor);
    if (!array) {
      try {
        array = spreadable(evaluate({ ...context, ...this.formulas.place(anchor) }, this.formulas.syntax(anchor)));
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        array = thrown;
      }
      this.arrays.set(anchor, array);
    }
    if (array instanceof Refusal) throw array;
    return array.spread(entry.row - first.row, entry.column - first.column);
  }

  private ownValue(context: Context, entry: Entry): Scalar {
    const syntax = this.formulas.syntax(entry);
    const valueIn = (inner: Context): Scalar => firstValue(elementwise(inner, evaluate(inner, syntax)));
    const value = valueIn(context);
    if (!context.forcedIf.occurred) return value;

    // Excel and LibreOffice read this formula differently. The saved value may tell which of them was meant.
    const intersected = valueIn({ ...context, forcedIf: { intersects: true, occurred: false } });
    if (intersected instanceof ErrorValue && typeof entry.value !== 'object') return value;
    const fitting = [value, intersected].filter(
      (reading) => entry.value !== undefined && agrees(presentValue(context, reading), entry),
    );
    if (fitting.length === 1) return fitting[0];
    const remedy = 'Enter it with Ctrl+Shift+Enter, or multiply by the condition in place of IF.';
    throw unsupported('applies IF to a range without being an array formula', remedy);
  }

  private checked(context: Context, entry: Entry, value: Scalar): Scalar {
    const influence = this.survey.influence(entry);
    const present = entry.value !== undefined && influence !== Influence.Unchecked && presentValue(context, value);
    if (!present) return value;
    const leniently = (): boolean => agrees({ ...present, magnitude: this.largestPrecedent(context, entry) }, entry);
    if (agrees(present, entry) || leniently()) return asSaved(context, entry, value);
    const syntax = this.formulas.syntax(entry);
    const isUnsettled =
      (influence === Influence.FromBlank && contains(syntax, seesBlanks)) ||
      (present.value instanceof ErrorValue && isDecided(context, value) && contains(syntax, readsZeroAsAll)) ||
      isOnEdge(context, value);
    if (isUnsettled) {
      this.survey.mark(entry, Influence.Unchecked);
      return value;
    }
    throw mismatch(present, entry, context.store.outline.manualCalculation);
  }

  /** Plain numbers keep no record of what cancelled in them, so the cells that went in stand for it. */
  private largestPrecedent({ store }: Context, entry: Entry): number {
    let largest = 0;
    this.formulas.visitPrecedents(entry, {
      area: (area) => {
        for (const { value } of store.within(area)) {
          if (typeof value === 'number') largest = Math.max(largest, Math.abs(value));
        }
      },
      computed: () => undefined,
    });
    return largest * SUMMATION_NOISE;
  }

  /** Whether none of the cells that a formula reads depends on decisions or inputs after all. */
  private isConstant(context: Context, entry: Entry): boolean {
    const reached: Operand[] = [];
    try {
      this.formulas.visitPrecedents(entry, {
        area: (area) => reached.push(rangeOf(context, area)),
        computed: (syntax, names) => reached.push(evaluate({ ...context, names, mode: 'array' }, syntax)),
      });
    } catch (thrown) {
      if (thrown instanceof Refusal) return false;
      throw thrown;
    }
    return reached.flatMap(areasIn).every((operand) => {
      // The error may come from evaluating a reference apart from the LET around it.
      if (operand instanceof ErrorValue) return false;
      const grid = spreadable(operand);
      let isFixed = true;
      forEachPlace([grid], (row, column) => {
        const cell = positionIn(grid, row, column);
        if (!isFixed || (cell?.sheet === entry.sheet && overlap(cellArea(cell), cellArea(entry)))) return;
        const value = grid.at(row, column);
        isFixed = !(value instanceof Choice || (value instanceof Form && context.algebra.fixed(value) === undefined));
      });
      return isFixed;
    });
  }
}

/** A number that cannot change is Excel's to the last digit. */
function asSaved({ algebra }: Context, { value: saved }: Entry, value: Scalar): Scalar {
  if (typeof saved !== 'number' || !isNumeric(value) || algebra.present(value) === undefined) return value;
  return value instanceof Form ? new Form(algebra.nudged(value.constant, saved), value.body) : saved;
}

function faultOf({ code, problem, remedy, culprit }: Refusal, entry: Entry, isFixed: boolean): Fault {
  const cell = cellAddress(entry);
  const message =
    isFixed && code !== 'ambiguous-number'
      ? `${cell} has no saved value and ${problem}. Open the workbook in Excel and save it.`
      : `${cell} ${problem}. ${remedy}`;
  return new Fault(code, message, culprit ? [cellAddress(culprit), cell] : [cell]);
}
