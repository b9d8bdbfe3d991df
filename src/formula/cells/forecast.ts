/**
 * Refuses early what the limit on steps would refuse late. Sheets get there by filling a costly formula into thousands
 * of cells, so the copies that have been compiled tell what the rest will take.
 */
import { cellAddress } from '../address';
import { LIMITS, tooLarge } from '../limits';
import type { Formulas } from '../syntax/formulas';
import type { Syntax } from '../syntax/syntax';
import type { Entry } from './cell-store';
import type { Survey } from './survey';

/** Cheaper formulas are left to the limit itself. */
const COSTLY = 1000;
/** The share of the limit that the copies may take before the rest are judged by them. */
const SAMPLE = 1 / 30;
/** Some copies build indexes for the others, so the rest are judged by the cheapest of this many in a row. */
const RECENT = 8;
/** Ranges that shrink from copy to copy make the rest take half as much as the first. */
const MARGIN = 2;

interface Tally {
  done: number;
  steps: number;
  readonly recent: number[];
  copies?: number;
}

export class Forecast {
  private readonly tallies = new Map<Syntax, Tally>();

  constructor(
    private readonly formulas: Formulas,
    private readonly survey: Survey,
  ) {}

  /** `steps` are those of the cell's own formula, without the cells that it reads. */
  record(entry: Entry, steps: number): void {
    const { formulas, survey, tallies } = this;
    const syntax = formulas.syntax(entry);
    if (entry.array || (steps < COSTLY && !tallies.has(syntax))) return;
    const tally = tallies.get(syntax) ?? { done: 0, steps: 0, recent: Array<number>(RECENT).fill(0) };
    tallies.set(syntax, tally);
    tally.recent[tally.done++ % RECENT] = steps;
    tally.steps += steps;
    if (tally.steps < SAMPLE * LIMITS.steps) return;
    tally.copies ??= survey.toCompute().filter((cell) => !cell.array && formulas.syntax(cell) === syntax).length;
    const rest = Math.min(...tally.recent) * (tally.copies - tally.done);
    if (rest > MARGIN * LIMITS.steps) throw tooLarge('steps', cellAddress(entry));
  }
}
