/** The value of one cell that has a formula: Excel's own where it cannot change, else ours, checked against Excel's. */
import { cellAddress, type Area } from './address';
import { agrees, mismatch, presentValue } from './agreement';
import { cellArea, type Entry } from './cells';
import type { Context } from './context';
import { evaluate } from './evaluation';
import { Fault } from './fault';
import { Form, isNumeric } from './form';
import { isArrayMember, type Formulas } from './formulas';
import { areasIn, forEachPlace, Range, type Grid, type Operand } from './grid';
import type { Levers } from './levers';
import { SUMMATION_NOISE } from './limits';
import { elementwise, firstValue, rangeOf, spreadable } from './operands';
import { Choice, ErrorValue, plainOf, Refusal, unsupported, type Scalar } from './scalar';
import { Influence, type Survey } from './survey';
import { contains, type Syntax } from './syntax';

/** These tell a blank from a zero. An empty decision cell is a number to us, as it will be once it holds a plan. */
const SEES_BLANKS = /^(AVERAGE|COUNT|IS|PRODUCT$|SUBTOTAL|MMULT|VAR|STDEV|MIN|MAX|LEN|X?NPV|SUMX|SUMIF)/;

const seesBlanks = (syntax: Syntax): boolean =>
  syntax.kind === 'call' ? SEES_BLANKS.test(syntax.name) : syntax.kind === 'literal' && syntax.value === '';

export class CellFormulas {
  /** Whether some decision or input cell is empty. */
  hasBlankSources = false;
  /** The results of array formulas, by their first cell. */
  private readonly arrays = new Map<Entry, Grid>();

  constructor(
    private readonly formulas: Formulas,
    private readonly survey: Survey,
    private readonly levers: Levers,
  ) {}

  compute(context: Context, entry: Entry): Scalar {
    const isFixed = this.survey.influence(entry) === Influence.None;
    const hasSaved = entry.value !== undefined;
    const { depth } = context.book;
    try {
      const value = this.checked(context, entry, this.evaluate(context, entry));
      return isArrayMember(entry) ? value : this.levers.tapFormula(entry, this.formulas.syntax(entry), value);
    } catch (thrown) {
      context.book.depth = depth;
      const isRefusal = thrown instanceof Refusal;
      const isFault = thrown instanceof Fault && thrown.code !== 'too-large';
      if (isFixed ? hasSaved && (isRefusal || isFault) : hasSaved && isRefusal && this.isConstant(context, entry)) {
        const saved = plainOf(entry.value, entry);
        return typeof saved === 'number' ? this.levers.tap(entry, saved, true) : saved;
      }
      throw isRefusal ? faultOf(thrown, entry, isFixed) : thrown;
    }
  }

  private evaluate(context: Context, entry: Entry): Scalar {
    const value = isArrayMember(entry) ? this.member(context, entry) : this.ownValue(context, entry);
    if (value instanceof ErrorValue) return value.origin ? value : new ErrorValue(value.error, entry);
    return context.branching.map(value, (outcome) => outcome ?? 0);
  }

  private member(context: Context, entry: Entry): Scalar {
    const { top, left } = entry.array!;
    const first = rangeOf(context, cellArea({ sheet: entry.sheet, row: top, column: left }));
    const anchor = context.book.entry(first, top, left);
    first.at(0, 0);
    if (anchor && !this.arrays.has(anchor)) this.ownValue({ ...context, ...this.formulas.place(anchor) }, anchor);
    const array = anchor && this.arrays.get(anchor);
    if (!array) throw unsupported('is part of an array whose formula is missing', 'Enter the formula again.');
    return array.spread(entry.row - top, entry.column - left);
  }

  private ownValue(context: Context, entry: Entry): Scalar {
    const syntax = this.formulas.syntax(entry);
    const valueIn = (inner: Context): Scalar => firstValue(elementwise(inner, evaluate(inner, syntax)));
    if (entry.array) {
      const array = spreadable(context, evaluate(context, syntax));
      this.arrays.set(entry, array);
      return array.at(0, 0);
    }
    const value = valueIn(context);
    if (!context.forcedIf.occurred) return value;

    // Excel and LibreOffice read this formula differently. The saved value may tell which of them was meant.
    const intersected = valueIn({ ...context, forcedIf: { intersects: true, occurred: false } });
    if (intersected instanceof ErrorValue && !isErrorSaved(entry)) return value;
    const fitting = [value, intersected].filter((reading) => {
      const present = presentValue(context, reading);
      return entry.value !== undefined && (!present || agrees(present, entry));
    });
    if (fitting.length === 1) return fitting[0];
    const remedy = 'Enter it with Ctrl+Shift+Enter, or multiply by the condition in place of IF.';
    throw unsupported('applies IF to a range without being an array formula', remedy);
  }

  private checked(context: Context, entry: Entry, value: Scalar): Scalar {
    if (entry.value === undefined || this.survey.influence(entry) === Influence.Unchecked) return value;
    const present = presentValue(context, value);
    if (!present) return value;
    if (
      agrees(present, entry) ||
      agrees({ ...present, magnitude: this.largestPrecedent(context, entry, value) }, entry)
    ) {
      // A number that cannot change is Excel's to the last digit.
      if (typeof entry.value !== 'number' || !isNumeric(value) || context.algebra.fixed(value) === undefined)
        return value;
      return value instanceof Form
        ? new Form(context.algebra.nudged(value.constant, entry.value), value.body)
        : entry.value;
    }
    const syntax = this.formulas.syntax(entry.array ? context.store.reserve(firstCell(entry.array)) : entry);
    if (this.hasBlankSources && this.survey.influence(entry) !== Influence.None && contains(syntax, seesBlanks)) {
      this.survey.mark(entry, Influence.Unchecked);
      return value;
    }
    throw mismatch(present, entry, context.store.outline.manualCalculation);
  }

  /** Plain numbers keep no record of what cancelled in them, so the cells that went in stand for it. */
  private largestPrecedent({ store }: Context, entry: Entry, value: Scalar): number {
    if (!isNumeric(value)) return 0;
    let largest = 0;
    this.formulas.visitPrecedents(entry, {
      area: (area) => {
        for (const { value } of store.within(area))
          if (typeof value === 'number') largest = Math.max(largest, Math.abs(value));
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
      const grid = spreadable(context, operand);
      let isFixed = true;
      forEachPlace([grid], (row, column) => {
        if (!isFixed || (grid instanceof Range && isOwnCell(grid, row, column, entry))) return;
        const value = grid.at(row, column);
        isFixed = !(value instanceof Choice || (value instanceof Form && context.algebra.fixed(value) === undefined));
      });
      return isFixed;
    });
  }
}

const firstCell = ({ sheet, top, left }: Area): { sheet: string; row: number; column: number } => ({
  sheet,
  row: top,
  column: left,
});

const isOwnCell = ({ area }: Range, row: number, column: number, entry: Entry): boolean =>
  area.sheet === entry.sheet && area.top + row === entry.row && area.left + column === entry.column;

const isErrorSaved = ({ value }: Entry): boolean => typeof value === 'object';

function faultOf({ code, problem, remedy, culprit }: Refusal, entry: Entry, isFixed: boolean): Fault {
  const cell = cellAddress(entry);
  const message =
    isFixed && code !== 'ambiguous-number'
      ? `${cell} has no saved value and ${problem}. Open the workbook in Excel and save it.`
      : `${cell} ${problem}. ${remedy}`;
  return new Fault(code, message, culprit ? [cellAddress(culprit), cell] : [cell]);
}
