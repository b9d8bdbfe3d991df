/** Compiles cells, names and formulas into numbers that depend on the decisions and inputs. */
import { areaSize, cellAddress, cellArea, SHEET_COLUMNS, SHEET_ROWS, type Area, type CellPosition } from './address';
import { Calculation } from './cells/calculation';
import { type CellStore } from './cells/cell-store';
import type { CompilerRequest, Expansion, Expression, Lever, Result, SkippedText, Value } from './compilation';
import type { Context } from './context';
import { evaluate } from './evaluation';
import { Fault } from './fault';
import { expand } from './forms/expansion';
import { Form, type Numeric } from './forms/form';
import { Graph, type Node } from './graph/graph';
import { LIMITS, tooLarge } from './limits';
import type { DefinedName } from './snapshot';
import { visitPrecedents } from './syntax/precedents';
import { syntaxOfName } from './syntax/syntax';
import { toNumber } from './values/coercion';
import { positionIn, Range, Union, type Grid, type Operand } from './values/grid';
import { firstValue, rangeOf, spreadable } from './values/operands';
import { caught, Choice, Refusal, type Scalar } from './values/scalar';

/** A defined name, or the text of a formula with the sheet that its references start from. */
export type Target = DefinedName | { readonly formula: string; readonly sheet?: string };

export class Compiler {
  readonly graph = new Graph();

  private readonly calculation: Calculation;
  /** The cells under way are shared, so calls take turns. */
  private turn: Promise<unknown> = Promise.resolve();
  private isDeclared = false;

  constructor(
    private readonly store: CellStore,
    private readonly request: CompilerRequest = {},
  ) {
    this.calculation = new Calculation(store, this.graph, request.levers);
    this.graph.currentCell = () => this.calculation.algebra.address;
  }

  /** Fetches all that the targets need in few round trips. The other methods fetch for themselves. */
  prepare(targets: readonly (Area | Target)[]): Promise<void> {
    return this.inTurn(targets, () => undefined);
  }

  /** The areas of a reference, without compiling their cells; for anything else its first value. */
  areasOf(target: Target): Promise<Area[] | Value> {
    return this.inTurn([], () => {
      const operand = this.operandOf(target);
      return rangesOf(operand)?.map((range) => this.inUse(range).area) ?? this.valueOf(firstValue(operand));
    });
  }

  async evaluate(target: Target): Promise<Result> {
    const [grids, ranges] = await this.inTurn([target], () => {
      const operand = this.operandOf(target);
      const used = rangesOf(operand)?.map((range) => this.inUse(range));
      return [used ?? [spreadable(operand)], used] as const;
    });
    const values = await this.valuesOf(() => grids, []);
    const columns = grids.length === 1 ? grids[0].columns : 1;
    return { values, rows: values.length / columns, columns, areas: ranges?.map(({ area }) => area) };
  }

  /** Areas in turn, each row by row. */
  values(areas: readonly Area[]): Promise<Value[]> {
    return this.valuesOf(() => areas.map((area) => rangeOf(this.context({ formula: '' }), area)), areas);
  }

  subtract(a: number | Expression, b: number | Expression): number | Expression {
    const { algebra } = this.calculation;
    if (typeof a === 'number' && typeof b === 'number') return a - b;
    // As nodes, because a limit may be infinite.
    const [left, right] = [a, b].map((side) =>
      typeof side === 'number' ? new Form(algebra.node(side)) : (side as Form),
    );
    return algebra.subtract(left, right);
  }

  /** Give it all rows and objectives at once, so that it sees what they share. Only the first may stay quadratic. */
  expand(numbers: readonly (number | Expression)[]): Expansion {
    return expand(this.calculation.algebra, numbers as Numeric[], this.request.decisions?.length ?? 0);
  }

  /** A number that the caller has read from the text of a cell, as a lever where those are kept. */
  typedNumber(position: CellPosition, value: number): number | Expression {
    return this.calculation.levers.tap(position, value);
  }

  /** The cell in which the error arises, for a node that is one at the present inputs. */
  undefinedAt(node: Node): string | undefined {
    if (!Number.isNaN(this.graph.value[node])) return undefined;
    return this.graph.origin.get(this.graph.sourceOfError(node)) || undefined;
  }

  levers(): Lever[] {
    return this.calculation.levers.all;
  }

  skippedTexts(): SkippedText[] {
    return [...this.calculation.skippedTexts.values()];
  }

  private inTurn<T>(targets: readonly (Area | Target)[], compute: () => T): Promise<T> {
    const { calculation, request } = this;
    const result = this.turn.then(async () => {
      const areas = targets.flatMap((target) => this.precedentsOf(target));
      if (!this.isDeclared) {
        const sources = [request.decisions, request.inputs, request.groups?.flat(), request.corrections].flatMap(
          (cells) => cells ?? [],
        );
        await this.store.load([...sources.map(cellArea), ...areas]);
        calculation.declare(request);
        this.isDeclared = true;
      }
      for (const area of areas) calculation.survey.include(area);
      await calculation.survey.finish();
      return calculation.run(compute);
    });
    this.turn = result.catch(() => undefined);
    return result;
  }

  private precedentsOf(target: Area | Target): Area[] {
    if (!('formula' in target)) return [target];
    const areas: Area[] = [];
    const visitor = { area: (area: Area) => void areas.push(area), computed: () => undefined };
    visitPrecedents(this.context(target), syntaxOfName(target), visitor);
    return areas;
  }

  private context(target: Target): Context {
    const { store } = this;
    const sheet = target.sheet === undefined ? undefined : store.sheet(target.sheet);
    const names = 'name' in target ? [target] : [];
    return this.calculation.context({ store, sheet, row: 0, column: 0, caller: undefined, names }, 'array');
  }

  private operandOf(target: Target): Operand {
    try {
      return evaluate(this.context(target), syntaxOfName(target));
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      const subject = 'name' in target ? `The name ${target.name}` : `"${target.formula}"`;
      throw thrown.about(subject);
    }
  }

  private valuesOf(gridsOf: () => readonly Grid[], areas: readonly Area[]): Promise<Value[]> {
    const values: Value[] = [];
    // An interruption takes up where it left off, or many cells with long chains behind them would be quadratic.
    let [index, start] = [0, 0];
    let grids: readonly Grid[] | undefined;
    if (areas.reduce((total, area) => total + areaSize(area), 0) > LIMITS.arrayValues) {
      return Promise.reject(tooLarge('arrayValues'));
    }
    return this.inTurn(areas, () => {
      grids ??= gridsOf();
      for (; index < grids.length; index++) {
        const grid = grids[index];
        if (start + grid.size > LIMITS.arrayValues) throw tooLarge('arrayValues');
        for (let place = values.length - start; place < grid.size; place++) {
          const [row, column] = [Math.floor(place / grid.columns), place % grid.columns];
          const value = grid.at(row, column);
          values.push(value instanceof Choice ? this.valueOf(value, positionIn(grid, row, column)) : value);
        }
        start += grid.size;
      }
      return values;
    });
  }

  private valueOf(value: Scalar, cell?: CellPosition): Value {
    if (!(value instanceof Choice)) return value;
    const { calculation } = this;
    if (!hasText(value)) {
      calculation.algebra.cell = cell;
      const number = caught(() => toNumber(calculation, value));
      calculation.algebra.cell = undefined;
      return number;
    }
    const cells = cell ? [cellAddress(cell)] : [];
    const message = `${cells[0] ?? 'A formula'} gives text at some inputs or decisions. Make it give a number at all of them.`;
    throw new Fault('unsupported-formula', message, cells);
  }

  /** Cuts whole rows and columns to the part of the sheet in use. */
  private inUse(range: Range): Range {
    const { lastRow, lastColumn } = range.sheet;
    const rows = range.rows === SHEET_ROWS ? Math.max(1, lastRow + 1) : range.rows;
    return range.part(0, 0, rows, range.columns === SHEET_COLUMNS ? Math.max(1, lastColumn + 1) : range.columns);
  }
}

const rangesOf = (operand: Operand): readonly Range[] | undefined =>
  operand instanceof Union ? operand.ranges : operand instanceof Range ? [operand] : undefined;

const hasText = (value: Scalar): boolean =>
  value instanceof Choice ? hasText(value.yes) || hasText(value.no) : typeof value === 'string';
