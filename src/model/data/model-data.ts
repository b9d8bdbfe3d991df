/** A linear model as plain values, as worksheet functions and programs give it. */
import type { CellError } from '../../formula/snapshot';
import type { Terms } from '../terms/terms';

/**
 * A number, a blank (null, undefined or ''), or text: a number as people type it (`$1,250.50`, `5%`), or a formula in
 * the inputs' names with or without the equals sign (`1/(700+speed)`).
 */
export type DataValue = number | string | boolean | CellError | null | undefined;

/** A list, or a range of one row or one column. */
export type DataList = readonly DataValue[] | readonly (readonly DataValue[])[];

export interface DataInput extends Terms<DataValue> {
  readonly name: DataValue;
  readonly start: DataValue;
  readonly lower?: DataValue;
  readonly upper?: DataValue;
  /** The input takes whole numbers only. */
  readonly integer?: boolean;
}

/** Optimize constant + costs·x, where each row of matrix times x stands in its relation to its rhs. */
export interface ModelData {
  /** `max` unless given. */
  readonly sense?: DataValue;
  readonly costs: DataList;
  /** One row for each constraint. One column for each is accepted where the sizes leave no doubt. */
  readonly matrix: readonly (readonly DataValue[])[];
  /** One for each constraint, or one for all; `<=` unless given. */
  readonly relations?: DataList | DataValue;
  readonly rhs: DataList;
  readonly constant?: DataValue;
  /** Whether a decision without a lower bound is at least 0; true unless given. */
  readonly nonNegative?: DataValue;
  /** One for each decision, or one for all. */
  readonly lower?: DataList | DataValue;
  readonly upper?: DataList | DataValue;
  readonly integer?: DataList | DataValue;
  readonly decisionNames?: readonly string[];
  readonly constraintNames?: readonly string[];
  readonly inputs?: readonly DataInput[];
}
