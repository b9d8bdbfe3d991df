/**
 * Compiles cells as formulas read them. A cell is compiled inside the formula that reads it only while the call stack
 * is shallow. Otherwise, and when something must be fetched first, the formulas under way are broken off and taken up
 * again afterwards, so a chain of any length needs no deep recursion.
 */
import { cellAddress, cellArea, type Area, type CellPosition } from '../address';
import type { CompilerRequest, SkippedText } from '../compilation';
import type { Book, Context, Mode, Place } from '../context';
import { evaluate, NO_BINDINGS } from '../evaluation';
import { Fault } from '../fault';
import { Algebra } from '../forms/algebra';
import { Branching } from '../forms/branching';
import { Form } from '../forms/form';
import { Levers } from '../forms/levers';
import { ONE, type Graph } from '../graph/graph';
import { Op } from '../graph/operations';
import { LIMITS } from '../limits';
import { Formulas, isComputed } from '../syntax/formulas';
import type { Range } from '../values/grid';
import { textToNumber, type Conventions } from '../values/number-text';
import { Choice, plainOf, type Plain, type Scalar } from '../values/scalar';
import { Blocks } from './blocks';
import { CellFormulas } from './cell-formula';
import type { CellStore, Entry } from './cell-store';
import { Forecast } from './forecast';
import { HiddenRows, type Hidden } from './hidden-rows';
import { Influence, Survey } from './survey';

/** Thrown to break off the formulas under way until `resume` has been awaited. */
class Interruption {
  constructor(readonly resume?: () => Promise<void>) {}
}

const TOO_DEEP = new Interruption();
const SHALLOW = LIMITS.nesting / 2;
const CIRCLE_CELLS_NAMED = 8;

export class Calculation implements Book {
  readonly algebra: Algebra;
  readonly branching: Branching;
  readonly conventions: Conventions;
  readonly survey: Survey;
  readonly levers: Levers;
  readonly blocks = new Blocks<Scalar>();
  readonly skippedTexts = new Map<Entry, SkippedText>();
  depth = 0;

  private readonly formulas: Formulas;
  private readonly cellFormulas: CellFormulas;
  private readonly forecast: Forecast;
  private readonly hidden: HiddenRows;
  private readonly values: (Scalar | undefined)[] = [];
  private readonly faults = new Map<Entry, Fault>();
  /** Each cell here waits for the next. */
  private readonly underWay = new Set<Entry>();
  private readonly stack: Entry[] = [];
  /** The steps that went into cells which are done. */
  private settledSteps = 0;
  private readonly memory = new Map<string, unknown>();

  constructor(
    readonly store: CellStore,
    graph: Graph,
    withLevers = false,
  ) {
    this.algebra = new Algebra(graph);
    this.branching = new Branching(this.algebra);
    this.conventions = store.outline;
    this.formulas = new Formulas(store);
    this.survey = new Survey(this.formulas);
    this.levers = new Levers(this, withLevers);
    this.cellFormulas = new CellFormulas(this.formulas, this.survey, this.levers);
    this.forecast = new Forecast(this.formulas, this.survey);
    this.hidden = new HiddenRows(store);
  }

  /** Gives the decisions and inputs their values. Their cells must be loaded. */
  declare({ decisions = [], inputs = [], groups = [], corrections = [] }: CompilerRequest): void {
    const { algebra, levers } = this;
    algebra.traits.inputCount = inputs.length;
    const set = (position: CellPosition, valueOf: (entry: Entry, saved: number) => [Scalar, number]): void => {
      const entry = (algebra.cell = this.store.reserve(position));
      if (this.values[entry.id] !== undefined) return;
      const [value, number] = valueOf(entry, typeof entry.value === 'number' ? entry.value : 0);
      this.values[entry.id] = value;
      const asSaved = entry.value === undefined ? Influence.FromBlank : Influence.Possible;
      this.survey.mark(entry, (entry.value ?? 0) === number ? asSaved : Influence.Unchecked);
    };
    decisions.forEach((cell, column) => set(cell, (entry, saved) => [algebra.column(column, saved, entry), saved]));
    inputs.forEach(({ value, ...cell }, position) =>
      set(cell, (entry) => [levers.tap(entry, new Form(algebra.graph.input(position, value))), value]),
    );
    groups.forEach((cells, at) => {
      const { graph } = algebra;
      const share = graph.apply(Op.Divide, graph.input(inputs.length + at, 0), graph.constant(100));
      const factor = new Form(graph.apply(Op.Add, ONE, share));
      for (const cell of cells)
        set(cell, (entry) => [algebra.multiply(levers.tap(entry, cell.value), factor), cell.value]);
    });
    for (const cell of corrections) set(cell, (entry) => [levers.tap(entry, cell.value), cell.value]);
    algebra.cell = undefined;
  }

  context({ store, sheet, row, column, caller, names }: Place, mode: Mode): Context {
    const { algebra, branching, conventions } = this;
    const forcedIf = { intersects: false, occurred: false };
    const bindings = NO_BINDINGS;
    return {
      store,
      sheet,
      row,
      column,
      caller,
      names,
      algebra,
      branching,
      conventions,
      book: this,
      mode,
      bindings,
      forcedIf,
      evaluate,
    };
  }

  /** Runs a computation that reads cells, again and again until it gets through. */
  async run<T>(compute: () => T): Promise<T> {
    for (;;) {
      try {
        this.depth = 0;
        while (this.stack.length > 0) this.compileLast();
        return compute();
      } catch (thrown) {
        if (!(thrown instanceof Interruption)) throw thrown;
        if (thrown.resume) await thrown.resume();
      }
    }
  }

  entry(range: Range, row: number, column: number): Entry | undefined {
    const { sheet } = range;
    const entry = sheet.rows[row]?.[column];
    if (entry || sheet.isComplete) return entry;
    const cell = cellArea({ sheet: sheet.name, row, column });
    if (sheet.missingTiles(cell).length > 0) this.explore(range.area);
    return undefined;
  }

  read(range: Range, row: number, column: number): Scalar {
    this.algebra.spend(1);
    const entry = this.entry(range, row, column);
    if (!entry) return null;
    const value = this.values[entry.id];
    return value === undefined ? this.firstRead(range, entry) : value;
  }

  fixedValue(range: Range, row: number, column: number): Plain | undefined {
    this.algebra.spend(1);
    const entry = this.entry(range, row, column);
    if (!entry) return null;
    if (this.influence(range, entry) !== Influence.None) return undefined;
    const isNumber = typeof entry.value === 'number';
    if (isNumber) this.levers.noteSearched(entry);
    // A computed number is followed, so that the levers behind it are assumed too.
    const isFollowed = isNumber && this.levers.enabled && isComputed(entry);
    if (entry.value !== undefined && !isFollowed) return plainOf(entry.value, entry);
    const value = this.read(range, row, column);
    return value instanceof Form ? this.algebra.fixed(value) : value instanceof Choice ? undefined : value;
  }

  textInArithmetic(range: Range, row: number, column: number, text: string): Scalar {
    const entry = this.entry(range, row, column)!;
    const number = textToNumber(text, this.conventions, entry);
    if (number === undefined) this.skipText(range, row, column, text);
    return number === undefined ? text : isComputed(entry) ? number : this.levers.tap(entry, number);
  }

  skipText(range: Range, row: number, column: number, text: string): void {
    const entry = this.entry(range, row, column)!;
    if (this.skippedTexts.has(entry) || !/\d/.test(text)) return;
    // A constant that is followed only for its levers must not be judged otherwise than without them.
    const user = this.stack.at(-1);
    if (user && this.isSavedConstant(user) && !this.survey.meetsText(user)) return;
    this.skippedTexts.set(entry, { sheet: entry.sheet, row, column, text, usedBy: this.algebra.address });
  }

  hiddenRows({ area }: Range): Hidden {
    const hidden = this.hidden.known(area);
    if (!hidden) throw new Interruption(() => this.hidden.fetch(area));
    return hidden;
  }

  remember<T>(key: string, compute: () => T): T {
    if (!this.memory.has(key)) this.memory.set(key, compute());
    return this.memory.get(key) as T;
  }

  private explore(area: Area): void {
    this.survey.include(area);
    if (!this.survey.advance()) throw new Interruption(() => this.survey.finish());
  }

  private influence(range: Range, entry: Entry): Influence {
    if (this.survey.influence(entry) === Influence.Open) this.explore(range.area);
    return this.survey.influence(entry);
  }

  private isSavedConstant(entry: Entry): boolean {
    return entry.value !== undefined && this.survey.influence(entry) === Influence.None;
  }

  private firstRead(range: Range, entry: Entry): Scalar {
    const saved = plainOf(entry.value, entry);
    const isNumber = typeof saved === 'number';
    if (!isComputed(entry)) return (this.values[entry.id] = isNumber ? this.levers.tap(entry, saved) : saved);
    this.influence(range, entry);
    if (this.underWay.has(entry)) throw circle(this.stack.slice(this.stack.lastIndexOf(entry)));
    if (this.isSavedConstant(entry)) {
      // Following a constant is optional, so it must leave room for what is not.
      const isFollowed =
        ((isNumber && this.levers.enabled) || this.survey.meetsText(entry)) && !this.algebra.isHalfSpent;
      if (!isFollowed) return (this.values[entry.id] = isNumber ? this.levers.tap(entry, saved, true) : saved);
    }
    if (!this.faults.has(entry)) {
      this.stack.push(entry);
      this.underWay.add(entry);
      if (this.depth > SHALLOW) throw TOO_DEEP;
      this.compileLast();
    }
    const fault = this.faults.get(entry);
    if (fault) throw fault;
    return this.values[entry.id]!;
  }

  private compileLast(): void {
    const { algebra, depth } = this;
    const { cell, operation } = algebra;
    const entry = (algebra.cell = this.stack[this.stack.length - 1]);
    const intersects = this.store.outline.implicitIntersection && !entry.array;
    const context = this.context(this.formulas.place(entry), intersects ? 'intersect' : 'array');
    const unsettledBefore = algebra.steps - this.settledSteps;
    try {
      this.depth++;
      const value = this.cellFormulas.compute(context, entry);
      const ownSteps = algebra.steps - this.settledSteps - unsettledBefore;
      this.settledSteps += ownSteps;
      if (!this.isSavedConstant(entry)) this.forecast.record(entry, ownSteps);
      this.values[entry.id] = value;
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      this.faults.set(entry, thrown);
    } finally {
      [algebra.cell, algebra.operation, this.depth] = [cell, operation, depth];
    }
    this.underWay.delete(this.stack.pop()!);
  }
}

function circle(entries: readonly Entry[]): Fault {
  const cells = entries.map(cellAddress);
  const more = cells.length - CIRCLE_CELLS_NAMED;
  const steps = [...cells.slice(0, CIRCLE_CELLS_NAMED), ...(more > 0 ? [`${more} more`] : []), cells[0]];
  const message = `There is a circular reference: ${steps.join(' → ')}. Change one of these formulas to break it.`;
  return new Fault('circular-reference', message, cells.slice(0, CIRCLE_CELLS_NAMED));
}
