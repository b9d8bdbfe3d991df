/** The values of one of a model's names, each with the place it comes from. */
import { cellAddress, type Area, type CellPosition } from '../../formula/address';
import { isErrorValue, isExpression, type Expression, type Result, type Value } from '../../formula/compilation';
import type { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import type { Node } from '../../formula/graph/graph';
import { cellsAt, type Place } from './notes';
import { cellAt } from './ranges';
import type { Side } from '../definition/saved-inputs';
import { isBlankText } from '../typed/typed-numbers';
import { readNotGiven } from '../typed/typed-words';
import { errorValue, isUnlimited, noLimit, notANumber, type TextReader } from './text-reader';

export type Quantity = number | Expression;

export const degreeOf = (quantity: Quantity): number => (typeof quantity === 'number' ? 0 : quantity.degree);

/** The part of a quantity that is free of decisions. */
export const constantOf = ({ graph }: Compiler, quantity: Quantity): Node =>
  typeof quantity === 'number' ? graph.constant(quantity) : quantity.constant;

export function placeOf(position: CellPosition): Place {
  const cell = cellAddress(position);
  return { text: cell, cell };
}

/** Refuses a node that has no value at the present inputs, as 1/θ at 0. */
export function checkDefined(compiler: Compiler, node: Node, place: () => Place): void {
  if (!Number.isNaN(compiler.graph.value[node])) return;
  const cell = compiler.undefinedAt(node);
  throw errorValue('an error at the present inputs', place(), cell ? { text: cell, cell } : undefined);
}

export class Block {
  readonly size: number;
  readonly rows: number;
  readonly columns: number;
  /** Empty for a constant or a formula. */
  readonly areas: readonly Area[];
  private readonly values: readonly Value[];

  /** `title` names the whole in a sentence, such as "lp_rhs". */
  constructor(
    readonly title: string,
    result: Result,
    private readonly compiler: Compiler,
    private readonly texts: TextReader,
  ) {
    this.values = result.values;
    this.size = result.values.length;
    this.rows = result.rows;
    this.columns = result.columns;
    this.areas = result.areas ?? [];
  }

  cell(index: number): CellPosition | undefined {
    return cellAt(this.areas, index);
  }

  place(index: number): Place {
    const cell = this.cell(index);
    return cell ? placeOf(cell) : { text: this.size === 1 ? this.title : `Value ${index + 1} of ${this.title}` };
  }

  /** Null for all that looks blank. An error value is refused. */
  value(index: number): Quantity | string | boolean | null {
    const value = this.values[index];
    if (isErrorValue(value)) throw errorValue(value.error, this.place(index), value.origin && placeOf(value.origin));
    if (isExpression(value)) checkDefined(this.compiler, value.constant, () => this.place(index));
    return typeof value === 'string' && isBlankText(value) ? null : value;
  }

  /** A blank, or words such as a heading. */
  lacksNumber(index: number): boolean {
    const value = this.value(index);
    return value === null || (typeof value === 'string' && this.texts.number(value, this.place(index)) === undefined);
  }

  /** A finite number; null for a blank. */
  quantity(index: number): Quantity | null {
    const value = this.value(index);
    if (typeof value === 'number' || typeof value === 'object') return value;
    const number = typeof value === 'string' ? this.texts.number(value, this.place(index)) : undefined;
    if (number === undefined || !Number.isFinite(number)) throw notANumber(value, this.place(index));
    return this.typed(index, number);
  }

  /** As `quantity`, but no limit at all comes back as ±Infinity. */
  limit(index: number, side: Side): Quantity | null {
    let value = this.value(index);
    if (typeof value === 'string') {
      if (readNotGiven(value)) return null;
      const number = this.texts.limit(value, side, this.place(index));
      if (number !== undefined) value = Number.isFinite(number) ? this.typed(index, number) : number;
    }
    if (typeof value === 'string' || typeof value === 'boolean') throw notANumber(value, this.place(index));
    if (value === null || degreeOf(value) > 0) return value;
    const { graph } = this.compiler;
    const present = typeof value === 'number' ? value : graph.varies[value.constant] ? 0 : graph.value[value.constant];
    if (!isUnlimited(present)) return value;
    if (Math.sign(present) === Math.sign(noLimit(side))) return noLimit(side);
    const place = this.place(index);
    const [holds, kind, remedy] =
      side === 'lower' ? ['infinity', 'lowest', '-inf'] : ['minus infinity', 'highest', 'inf'];
    const message = `${place.text} holds ${holds} as a ${kind} value, which nothing can meet. For no limit, type ${remedy}.`;
    throw new Fault('bad-limit', message, cellsAt(place));
  }

  private typed(index: number, number: number): Quantity {
    const cell = this.cell(index);
    return cell ? this.compiler.typedNumber(cell, number) : number;
  }
}
