/** Holds a plan that has been written into its cells against what Excel calculates from it. */
import { plainNumber } from '../../model/definition/name-text';
import { SheetNames } from '../../model/definition/sheet-names';
import {
  cellAddress,
  readDefinition,
  type CellDefinition,
  type CellValue,
  type Labelled,
  type Outline,
} from '../../model/index';
import { cellsOf } from '../../model/loading/ranges';

import type { CellChange } from '../workbook';
import { inExcel } from './in-excel';
import { readCells } from './read-cells';
import { areasOfCells } from './rectangles';
import { AGREEMENT, CANCELLATION } from './tolerances';

/** What was kept, and what Excel should make of it. */
export interface Expectation {
  readonly changes: readonly CellChange[];
  /** Null where only inputs were kept. */
  readonly objective: number | null;
  readonly objectiveName?: string;
  /** Empty where no cell computes it from what was kept, so that the model must be solved again. */
  readonly objectiveCell: string;
  /** Without their figures, Solver's constraints are only seen to hold. */
  readonly constraints?: readonly (Labelled & { readonly value: number; readonly limit: number })[];
}

export interface Difference extends Labelled {
  /** `figure`: Excel gives `theirs` in place of `ours`. `limit`: in Excel the value `ours` breaks the limit `theirs`. */
  readonly kind: 'figure' | 'limit';
  readonly theirs: number | string;
  readonly ours: number;
}

/** Milliseconds between questions while Excel is still calculating, and how many to ask. */
const CALCULATION_PAUSE = 200;
const MOST_QUESTIONS = 300;

export async function calculationEnded(): Promise<void> {
  const isCalculating = async (context: Excel.RequestContext): Promise<boolean> => {
    const application = context.application.load('calculationState');
    await context.sync();
    return application.calculationState === 'Calculating';
  };
  for (let asked = 0; asked < MOST_QUESTIONS && (await inExcel(isCalculating)); asked++) {
    await new Promise((resume) => setTimeout(resume, CALCULATION_PAUSE));
  }
}

/** Blanks and truth values count as numbers, as they do in a model. */
const figureOf = (value: CellValue = 0): number | string =>
  typeof value === 'object' ? value.error : typeof value === 'string' ? value || 0 : Number(value);

async function readValues(addresses: readonly string[]): Promise<Map<string, CellValue | undefined>> {
  const values = new Map<string, CellValue | undefined>();
  for (const { area, cells } of await readCells(areasOfCells(addresses))) {
    for (const { row, column, value } of cells) values.set(cellAddress({ sheet: area.sheet, row, column }), value);
  }
  return values;
}

/** How many of the cells do not show their number. A formula that was left alone may have come to it by itself. */
export async function countUnmet(changes: readonly CellChange[]): Promise<number> {
  const values = await readValues(changes.map(({ cell }) => cell));
  const isMet = ({ cell, value }: CellChange): boolean =>
    Math.abs(Number(figureOf(values.get(cell))) - value) <= AGREEMENT * Math.abs(value);
  return changes.filter((change) => !isMet(change)).length;
}

interface Pair {
  readonly left: string;
  readonly relation: string;
  /** A cell, or the number that was typed. */
  readonly right: string | number;
}

/** Solver's constraints cell by cell, where neither side takes a calculation. */
function pairsOf(outline: Outline, { sheet, constraints }: CellDefinition): Pair[] {
  const names = new SheetNames(outline, sheet);
  const addresses = (text: string): string[] => cellsOf(names.areas(text) ?? []).map(cellAddress);
  return constraints.flatMap(({ left, relation, right }) => {
    if (!['<=', '>=', '='].includes(relation)) return [];
    const typed = plainNumber(right);
    const rights = typed === undefined ? addresses(right) : [typed];
    return rights.length > 0
      ? addresses(left).map((cell, at) => ({ left: cell, relation, right: rights[at] ?? rights[0] }))
      : [];
  });
}

/**
 * The objective first, then the constraints in their order. In a table a constraint's cell is its limit, since no
 * cell need hold its total.
 */
export async function compareKept(outline: Outline, sheet: string, expected: Expectation): Promise<Difference[]> {
  const { changes, objective, objectiveName = '', objectiveCell, constraints = [] } = expected;
  const definition = readDefinition(outline, sheet);
  const isTable = definition?.layout !== 'cells';
  const figures = [
    { name: objectiveName, cell: objectiveCell, ours: objective ?? 0 },
    ...constraints.map(({ name, cell, value, limit }) => ({ name, cell, ours: isTable ? limit : value })),
  ].filter(({ cell }) => cell);
  const names = new Map(figures.map(({ cell, name }) => [cell, name]));
  const pairs = isTable ? [] : pairsOf(outline, definition);
  const sides = pairs.flatMap(({ left, right }) => (typeof right === 'string' ? [left, right] : [left]));
  const values = await readValues([...names.keys(), ...sides]);
  const inExcelAt = (cell: string): number | string => figureOf(values.get(cell));

  const noise = CANCELLATION * changes.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const exceeds = (a: number, b: number): boolean => a - b > AGREEMENT * Math.max(1, Math.abs(a), Math.abs(b)) + noise;
  const differing = figures.flatMap((figure): Difference[] => {
    const theirs = inExcelAt(figure.cell);
    // Other text is a number that was typed as text, which only the model reads.
    const differs =
      typeof theirs === 'number' ? exceeds(theirs, figure.ours) || exceeds(figure.ours, theirs) : theirs[0] === '#';
    return differs ? [{ ...figure, kind: 'figure', theirs }] : [];
  });
  const broken = pairs.flatMap(({ left, relation, right }): Difference[] => {
    const [ours, theirs] = [inExcelAt(left), typeof right === 'string' ? values.get(right) : right];
    if (typeof ours !== 'number' || typeof theirs !== 'number') return [];
    const breaks = (relation !== '>=' && exceeds(ours, theirs)) || (relation !== '<=' && exceeds(theirs, ours));
    return breaks ? [{ kind: 'limit', name: names.get(left) ?? '', cell: left, ours, theirs }] : [];
  });
  const named = new Set<string>();
  return [...differing, ...broken].filter(({ cell }) => !named.has(cell) && named.add(cell));
}
