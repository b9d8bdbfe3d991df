/** From the defined names to the definition of a sheet's model. */
import type { Outline } from '../../formula/snapshot';
import type {
  CellDefinition,
  ConstraintDefinition,
  ModelDefinition,
  SenseSetting,
  TableDefinition,
} from './definition';
import { plainNumber, unquoteText } from './name-text';
import { readInputs } from './saved-inputs';
import { constantOptions, goalCells } from '../options/saved-options';
import { findSheet, SheetNames } from './sheet-names';
import { readSense } from '../typed/typed-words';

/** In the order of Solver's codes, which start at 1. */
export const SOLVER_RELATIONS = ['<=', '=', '>=', 'int', 'bin', 'dif'] as const;
export const SOLVER_SENSES = ['max', 'min', 'target'] as const;

/** The fields of a table definition that are saved as they are, each under `lp_` and its own name. */
export const TABLE_RANGES = ['costs', 'matrix', 'relations', 'rhs', 'lower', 'upper', 'constant', 'plan'] as const;

const MARKS: readonly string[] = SOLVER_RELATIONS.slice(3);

/** `int`, `bin` and `dif` mark cells and have no right side. */
export const isMark = (relation: ConstraintDefinition['relation']): boolean => MARKS.includes(relation);

/** The layout, and whether the name that makes it a model is there or only some of the others. */
function layoutOf(names: SheetNames): { layout: ModelDefinition['layout']; anchored: boolean } | undefined {
  if (names.anchors('lp_matrix')) return { layout: 'table', anchored: true };
  if (names.anchors('solver_adj')) return { layout: 'cells', anchored: true };
  if (TABLE_RANGES.some((range) => names.anchors(`lp_${range}`))) return { layout: 'table', anchored: false };
  if (names.anchors('solver_opt') || names.anchors('solver_lhs1')) return { layout: 'cells', anchored: false };
  return undefined;
}

/** The sheets that hold a model, in the workbook's order. Fragments count only where no sheet has more. */
export function modelSheets(outline: Outline): string[] {
  const found = outline.sheets.map(({ name }) => ({ name, model: layoutOf(new SheetNames(outline, name)) }));
  const anchored = found.filter(({ model }) => model?.anchored);
  return (anchored.length > 0 ? anchored : found.filter(({ model }) => model)).map(({ name }) => name);
}

function senseSetting(text: string): SenseSetting {
  return text ? (readSense(unquoteText(text) ?? (/^(max|min)$/i.test(text) ? text : '')) ?? { from: text }) : 'max';
}

export function solverCode(names: SheetNames, name: string): number | undefined {
  const text = names.text(`solver_${name}`);
  return plainNumber(unquoteText(text) ?? text);
}

function readConstraints(names: SheetNames): ConstraintDefinition[] {
  // Solver leaves the names of deleted constraints behind, so only its count tells which are in force.
  const count = solverCode(names, 'num');
  const inForce = (number: number): boolean =>
    count === undefined
      ? names.text(`solver_lhs${number}`) !== ''
      : number <= Math.min(count, names.outline.names.length);
  const constraints: ConstraintDefinition[] = [];
  for (let number = 1; inForce(number); number++) {
    const relation = SOLVER_RELATIONS[(solverCode(names, `rel${number}`) ?? 0) - 1] ?? 'unknown';
    const right = isMark(relation) ? '' : names.text(`solver_rhs${number}`);
    constraints.push({ left: names.text(`solver_lhs${number}`), relation, right });
  }
  // LibreOffice's option "Assume variables as integer".
  const decisions = names.text('solver_adj');
  if (solverCode(names, 'int') === 1 && decisions) constraints.push({ left: decisions, relation: 'int', right: '' });
  return constraints;
}

function readSolverModel(
  names: SheetNames,
): Pick<CellDefinition, 'sense' | 'value' | 'objective' | 'decisions' | 'constraints' | 'nonNegative'> {
  // Solver always saves the sense. OpenSolver may not, and then minimizes.
  const sense = SOLVER_SENSES[(solverCode(names, 'typ') ?? 2) - 1] ?? 'max';
  return {
    sense,
    ...(sense === 'target' && { value: names.text('solver_val') }),
    objective: names.text('solver_opt'),
    decisions: names.text('solver_adj'),
    constraints: readConstraints(names),
    // For "no", Solver saves 2 and OpenSolver 0.
    nonNegative: ![0, 2].includes(solverCode(names, 'neg') ?? 1),
  };
}

/** What the names say under one layout, whether or not they make a model. */
export function readLayout(names: SheetNames, layout: 'table'): TableDefinition;
export function readLayout(names: SheetNames, layout: ModelDefinition['layout']): ModelDefinition;
export function readLayout(names: SheetNames, layout: ModelDefinition['layout']): ModelDefinition {
  const shared = {
    sheet: names.sheet,
    inputs: readInputs(names),
    options: constantOptions(names),
    ...goalCells(names),
    second: names.text('lp_second'),
    secondSense: senseSetting(names.text('lp_second_sense')),
  };
  if (layout === 'cells') return { ...shared, layout, ...readSolverModel(names) };
  const ranges = Object.fromEntries(TABLE_RANGES.map((range) => [range, names.text(`lp_${range}`)]));
  const sense = senseSetting(names.text('lp_sense'));
  const signs = /^(1|true)$/i.test(names.text('lp_limits_first')) && { limitsFirst: true };
  return { ...shared, layout, sense, ...signs, ...(ranges as Record<(typeof TABLE_RANGES)[number], string>) };
}

/** The model of a sheet, however incomplete or broken; nothing where the sheet has none of its names. */
export function readDefinition(outline: Outline, sheet: string): ModelDefinition | undefined {
  const spelled = findSheet(outline, sheet);
  if (spelled === undefined) return undefined;
  const names = new SheetNames(outline, spelled);
  const found = layoutOf(names);
  return found && readLayout(names, found.layout);
}
