/** Holds a compiled value against the one that Excel saved. */
import { cellAddress } from '../address';
import { Fault } from '../fault';
import { Form } from '../forms/form';
import { AGREEMENT } from '../limits';
import type { Rules } from '../values/coercion';
import { Choice, ErrorValue, NUMBER_ERROR, plainOf, type Plain, type Scalar } from '../values/scalar';
import type { Entry } from './cell-store';

export interface Present {
  readonly value: Plain;
  /** The size of the terms that a number was added up from. */
  readonly magnitude: number;
}

/** A value at the saved decisions and inputs. */
export function presentValue({ algebra: { graph }, branching }: Rules, scalar: Scalar): Present {
  while (scalar instanceof Choice) {
    const condition = graph.value[scalar.condition];
    scalar = Number.isNaN(condition) ? NUMBER_ERROR : condition !== 0 ? scalar.yes : scalar.no;
  }
  if (!(scalar instanceof Form)) return { value: scalar, magnitude: 0 };
  const value = graph.value[scalar.constant] + (scalar.body?.value ?? 0);
  const magnitude = branching.traits.magnitude(scalar.constant) + (scalar.body?.magnitude ?? 0);
  return { value: Number.isFinite(value) ? value : NUMBER_ERROR, magnitude };
}

/** Whether rounding decides which value the decisions give, so that Excel may rightly show another. */
export function isOnEdge({ algebra }: Pick<Rules, 'algebra'>, scalar: Scalar): boolean {
  if (scalar instanceof Choice) {
    const taken = algebra.graph.value[scalar.condition] !== 0 ? scalar.yes : scalar.no;
    return algebra.traits.isOnEdge(scalar.condition) || isOnEdge({ algebra }, taken);
  }
  return scalar instanceof Form && algebra.isDecided(scalar) && algebra.traits.isOnEdge(algebra.whole(scalar));
}

export function agrees({ value, magnitude }: Present, entry: Entry): boolean {
  const saved = plainOf(entry.value, entry);
  if (value instanceof ErrorValue) return saved instanceof ErrorValue;
  if (typeof value === 'string' || typeof saved === 'string') return value === saved || (value === 0 && saved === '');
  if (saved instanceof ErrorValue) return false;
  // As numbers, because LibreOffice saves truth values as such.
  const [ours, theirs] = [Number(value), Number(saved)];
  return Math.abs(ours - theirs) <= AGREEMENT * Math.max(Math.abs(theirs), magnitude);
}

function show(value: Plain, isOurs: boolean): string {
  if (value instanceof ErrorValue) return isOurs ? 'an error' : value.error;
  if (typeof value === 'string') return `"${value}"`;
  return typeof value === 'number' ? String(Number(value.toPrecision(12))) : String(value).toUpperCase();
}

export function mismatch({ value }: Present, entry: Entry, manualCalculation: boolean): Fault {
  const cell = cellAddress(entry);
  const finding = `${cell} holds ${show(plainOf(entry.value, entry), false)}, but its formula gives ${show(value, true)}.`;
  const remedy = manualCalculation
    ? 'The workbook is in manual calculation: press F9 to recalculate it, and save it.'
    : 'Recalculate the workbook with Ctrl+Alt+F9, and save it. If the difference stays, write the formula more simply.';
  return new Fault('value-mismatch', `${finding} ${remedy}`, [cell]);
}
