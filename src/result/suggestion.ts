/** What is worth changing in a model, as the levers task suggests it. */
import type { Labelled } from '../model/model';

/**
 * `limit`: a capacity, supply or budget. `cost`: a cost or price in the objective. `rate`: a use or yield per unit.
 * `demand`: a requirement that is lowered, which serves less.
 */
export type SuggestionKind = 'limit' | 'cost' | 'rate' | 'demand';

export interface SuggestedChange extends Labelled {
  readonly value: number;
  /** The value at which the gain was found. */
  readonly to: number;
  /** Limits to offer when the cell becomes an input. They hold `value` and `to`. */
  readonly lower: number;
  readonly upper: number;
  /** 1 for a cell that holds a whole count. */
  readonly increment?: number;
}

export interface Suggestion {
  readonly kind: SuggestionKind;
  /** What the changed cells are called together. */
  readonly name: string;
  /** `group`: like cells of one row or column. `pair`: two cells that gain nothing, or little, one at a time. */
  readonly form: 'single' | 'group' | 'pair';
  readonly changes: readonly SuggestedChange[];
  /** How much better the objective is, solved again with all the changes made and whole numbers kept. Above 0. */
  readonly gain: number;
  /** A solve ran out of work, so the gain is that between the best plans found. */
  readonly unproved?: boolean;
  /** The address of a group's cells, where they lie side by side. */
  readonly range?: string;
  /** Where every cell of `range` changes by the same share: that share, and limits to offer for it, in percent. */
  readonly percent?: { readonly to: number; readonly lower: number; readonly upper: number };
}

/** A typed number behind limits in conflict. Its limits run from its value in the direction that eases them. */
export type Loosening = Omit<SuggestedChange, 'to'>;
