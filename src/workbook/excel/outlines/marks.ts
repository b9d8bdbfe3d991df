/** What to outline and label to show a model on its sheets. */
import { plainNumber } from '../../../model/definition/name-text';
import { SheetNames } from '../../../model/definition/sheet-names';
import { areaAddress, areaSize, overlap, type Area, type Outline } from '../../../model/index';
import type { CellDefinition, ModelDefinition, SenseSetting, TableDefinition } from '../../../model/index';
import { areasOfCells } from '../rectangles';

export type Role = 'objective' | 'decisions' | 'constraint' | 'limit' | 'input';

export interface Mark {
  readonly area: Area;
  readonly role: Role;
  /** A few characters, since it covers part of a cell. */
  readonly label: string;
}

interface Part extends Omit<Mark, 'area'> {
  /** As in a definition. */
  readonly text: string;
}

const RELATIONS: Readonly<Record<string, string | undefined>> = { '<=': '≤', '>=': '≥', '=': '=' };
const KINDS: Readonly<Record<string, string | undefined>> = { int: 'Whole', bin: '0/1', dif: 'All different' };

/** In characters, for a limit that was typed and so has no cell to point at. */
const LONGEST_LIMIT = 10;

const goalOf = (sense: SenseSetting | 'target'): string => (sense === 'max' ? 'Max' : sense === 'min' ? 'Min' : 'Goal');

/** A constraint and the cells of its limit carry the same number, which is its place in the list. */
function cellParts(definition: CellDefinition, names: SheetNames): Part[] {
  const constraints = definition.constraints.flatMap(({ left, relation, right }, index): Part[] => {
    const kind = KINDS[relation];
    if (kind) return [{ text: left, role: 'decisions', label: kind }];
    const [sign, number] = [RELATIONS[relation] ?? '?', `#${index + 1}`];
    if (!names.areas(right)) {
      return [{ text: left, role: 'constraint', label: `${sign} ${right.length > LONGEST_LIMIT ? 'formula' : right}` }];
    }
    return [
      { text: left, role: 'constraint', label: `${sign} ${number}` },
      { text: right, role: 'limit', label: number },
    ];
  });
  return [
    { text: definition.objective, role: 'objective', label: goalOf(definition.sense) },
    { text: definition.decisions, role: 'decisions', label: 'Plan' },
    ...constraints,
  ];
}

const tableParts = (table: TableDefinition): Part[] => [
  { text: table.costs, role: 'objective', label: goalOf(table.sense) },
  { text: table.plan, role: 'decisions', label: 'Plan' },
  { text: table.matrix, role: 'constraint', label: 'Uses' },
  { text: table.rhs, role: 'limit', label: 'Limit' },
  { text: table.lower, role: 'limit', label: 'Least' },
  { text: table.upper, role: 'limit', label: 'Most' },
];

/** `unplaced`: the parts that are given by a formula, such as OFFSET, and not by their cells. */
export function marksOf(outline: Outline, definition: ModelDefinition): { marks: Mark[]; unplaced: string[] } {
  const names = new SheetNames(outline, definition.sheet);
  const parts: Part[] = [
    ...(definition.layout === 'cells' ? cellParts(definition, names) : tableParts(definition)),
    { text: definition.second, role: 'objective', label: `Then ${goalOf(definition.secondSense).toLowerCase()}` },
    ...definition.inputs.map(({ cell, scale }) => ({
      text: cell,
      role: 'input' as const,
      label: scale ? 'Input %' : 'Input',
    })),
  ];
  const unplaced: string[] = [];
  const all = parts.flatMap(({ text, ...mark }) => {
    const areas = text ? names.areas(text) : [];
    if (!areas && plainNumber(text) === undefined && !/^["{]/.test(text)) unplaced.push(text);
    return (areas ?? []).map((area) => ({ ...mark, area: withinReach(outline, area) }));
  });
  // Inputs side by side share one outline.
  const isOneInput = ({ label, area }: Mark): boolean => label === 'Input' && areaSize(area) === 1;
  const inputs = areasOfCells(all.filter(isOneInput).map(({ area }) => areaAddress(area)));
  const joined = inputs.map((area): Mark => ({ area, role: 'input', label: 'Input' }));
  return { marks: [...all.filter((mark) => !isOneInput(mark)), ...joined], unplaced };
}

/** More cells than this are whole rows or columns, of which only the part in use matters. */
const MOST_CELLS = 100_000;

function withinReach({ sheets }: Outline, area: Area): Area {
  const used = sheets.find(({ name }) => name === area.sheet)?.used;
  return (areaSize(area) > MOST_CELLS && used && overlap(area, used)) || area;
}
