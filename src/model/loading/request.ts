/** What a caller asks of a load, beyond what the workbook has saved. */
import type { ModelDefinition } from '../definition/definition';
import type { Terms } from '../terms/terms';

/** An input given in the call. `cell` is `B4`, `Data!B4` or a name. */
export interface InputRequest extends Terms {
  readonly cell: string;
  /** One input in percent that scales all of the range `cell`. Groups come after the single cells. */
  readonly scale?: boolean;
  readonly lower: number;
  readonly upper: number;
}

/** Terms for the input with this cell or name, or for the group with this range. */
export interface TermRequest extends Terms {
  readonly cell: string;
}

export interface ModelRequest {
  /** Needed only where several sheets hold a model. */
  readonly sheet?: string;
  /** These replace the workbook's inputs. */
  readonly inputs?: readonly InputRequest[];
  /** These win over the terms that the inputs have. */
  readonly terms?: readonly TermRequest[];
  /** Cells, ranges or names for a sweep to record, or `plan` for every decision. */
  readonly watch?: readonly string[];
  /** Keep a Tap node for every cell in which a number is typed. */
  readonly levers?: boolean;
  /** Stands in for what the workbook has saved for that sheet, so that a draft can be tried. */
  readonly definition?: ModelDefinition;
  /** Accept inputs whose present values lie outside their limits, as a sweep can. */
  readonly anyStart?: boolean;
}
