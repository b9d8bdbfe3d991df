/**
 * A sheet's model as a user edits it, before any cell is read. A range or formula is text as it would be typed on the
 * model's sheet, without the equals sign: `B4:H4`, `B4:B6,Data!C2`, `Demand`, `2*B8`. Empty text means not given.
 */
import type { Sense } from '../../lp/program';
import type { Note, Relation } from '../model';
import type { Options } from '../options/options';
import type { GoalOptions } from '../terms/goal';
import type { Terms } from '../terms/terms';

/** The hidden sheet-level name that marks a result sheet as ours. It holds the sheet's `key` as a text constant. */
export const REPORT_MARK = 'theta_report';

/** `from`: the cell or formula that says which. */
export type SenseSetting = Sense | { readonly from: string };

/** A typed number, the cell or formula that holds one, or nothing. */
export type LimitSetting = number | string | undefined;

export interface InputDefinition extends Terms<LimitSetting> {
  /** One cell, unless the workbook gives its inputs by a formula such as OFFSET, or this is a group. */
  readonly cell: string;
  /** A group: one input, in percent and starting at 0, that scales all of `cell`. Groups are read back last. */
  readonly scale?: boolean;
  readonly lower?: LimitSetting;
  readonly upper?: LimitSetting;
}

export interface ConstraintDefinition {
  readonly left: string;
  /** `dif` is all different. `unknown` stands for a damaged saved relation. */
  readonly relation: Relation | 'int' | 'bin' | 'dif' | 'unknown';
  /** A number, range or formula; empty for `int`, `bin` and `dif`. */
  readonly right: string;
}

interface SharedDefinition {
  readonly sheet: string;
  readonly inputs: readonly InputDefinition[];
  /** Those saved as constants. */
  readonly options: Partial<Options>;
  /** The parts of the question that are saved as a cell or a formula, such as a budget. A constant wins. */
  readonly goalCells?: { readonly [Key in keyof GoalOptions]?: string };
  /** A range of coefficients in the table layout, one cell in the cell layout. */
  readonly second: string;
  readonly secondSense: SenseSetting;
}

export interface TableDefinition extends SharedDefinition {
  readonly layout: 'table';
  readonly sense: SenseSetting;
  readonly costs: string;
  readonly matrix: string;
  readonly relations: string;
  readonly rhs: string;
  readonly lower: string;
  readonly upper: string;
  readonly constant: string;
  readonly plan: string;
  /** The signs are read from the limits that stand before them, so that `40 >=` means at most 40. */
  readonly limitsFirst?: boolean;
}

export interface CellDefinition extends SharedDefinition {
  readonly layout: 'cells';
  /** `target` is Solver's "Value Of". */
  readonly sense: Sense | 'target';
  /** That value, as typed; only with `target`. */
  readonly value?: string;
  readonly objective: string;
  readonly decisions: string;
  readonly constraints: readonly ConstraintDefinition[];
  /** Decisions without a lower bound of their own are at least 0. */
  readonly nonNegative: boolean;
}

export type ModelDefinition = TableDefinition | CellDefinition;

/** Names of `sheet` to delete, and to add or replace. Names of the workbook are never touched. */
export interface NameChanges {
  readonly sheet: string;
  /** `formula` is English, with absolute references and without the equals sign. */
  readonly set: readonly { readonly name: string; readonly formula: string; readonly hidden: boolean }[];
  readonly remove: readonly string[];
}

/** What a table's words leave open. The definition holds a guess, and an answer's `fields` replace that. */
export interface Doubt {
  /** The code of the note that an answer makes needless. */
  readonly note: string;
  readonly text: string;
  readonly cells: readonly string[];
  readonly answers: readonly { readonly label: string; readonly fields: Partial<TableDefinition> }[];
}

export interface Detection {
  readonly definition: TableDefinition;
  /** What was assumed, a sentence each. */
  readonly notes: readonly Note[];
  readonly doubts: readonly Doubt[];
}

/** A model of which nothing is given yet. */
export function emptyDefinition(sheet: string, layout: 'table'): TableDefinition;
export function emptyDefinition(sheet: string, layout: 'cells'): CellDefinition;
export function emptyDefinition(sheet: string, layout: ModelDefinition['layout']): ModelDefinition;
export function emptyDefinition(sheet: string, layout: ModelDefinition['layout']): ModelDefinition {
  const shared = { sheet, sense: 'max', inputs: [], options: {}, second: '', secondSense: 'max' } as const;
  return layout === 'cells'
    ? { ...shared, layout, objective: '', decisions: '', constraints: [], nonNegative: true }
    : {
        ...shared,
        layout,
        costs: '',
        matrix: '',
        relations: '',
        rhs: '',
        lower: '',
        upper: '',
        constant: '',
        plan: '',
      };
}
