/** The single values that formulas compute with. */
import type { CellPosition } from '../address';
import { Fault } from '../fault';
import type { Form } from '../forms/form';
import type { Node } from '../graph/graph';
import type { CellValue } from '../snapshot';

/** Inside a function an error value is thrown, and the call that catches it gives it as its result. */
export class ErrorValue {
  constructor(
    readonly error: string,
    readonly origin?: CellPosition,
  ) {}
}

export const DIVISION_ERROR = new ErrorValue('#DIV/0!');
export const NAME_ERROR = new ErrorValue('#NAME?');
export const NOT_AVAILABLE = new ErrorValue('#N/A');
export const NUMBER_ERROR = new ErrorValue('#NUM!');
export const REFERENCE_ERROR = new ErrorValue('#REF!');
export const VALUE_ERROR = new ErrorValue('#VALUE!');

/** Runs a computation, and gives the error value that it throws as its result. */
export function caught<T>(compute: () => T): T | ErrorValue {
  try {
    return compute();
  } catch (thrown) {
    if (thrown instanceof ErrorValue) return thrown;
    throw thrown;
  }
}

/** `null` is a blank. */
export type Plain = number | string | boolean | null | ErrorValue;

export const plainOf = (value: CellValue | undefined, cell: CellPosition): Plain =>
  typeof value === 'object' ? new ErrorValue(value.error, cell) : (value ?? null);

/** One of two values that are not both numbers, chosen by a condition on inputs or decisions. */
export class Choice {
  readonly outcomes: number;

  constructor(
    readonly condition: Node,
    readonly yes: Scalar,
    readonly no: Scalar,
  ) {
    this.outcomes = (yes instanceof Choice ? yes.outcomes : 1) + (no instanceof Choice ? no.outcomes : 1);
  }
}

export type Scalar = Plain | Form | Choice;

/** A value of one definite type. */
export type Outcome = Plain | Form;

/** Thrown for what cannot be represented. It becomes a Fault unless the cell turns out to be a constant. */
export class Refusal {
  constructor(
    readonly code: string,
    /** To follow the cell's address in a sentence. */
    readonly problem: string,
    readonly remedy: string,
    /** The cell to mend, where it is not the formula's own. */
    readonly culprit?: CellPosition,
  ) {}

  /** For a formula that stands in no cell. */
  about(subject: string): Fault {
    return new Fault(this.code, `${subject} ${this.problem}. ${this.remedy}`);
  }
}

export const unsupported = (problem: string, remedy = 'Rewrite the formula without it.'): Refusal =>
  new Refusal('unsupported-formula', problem, remedy);
