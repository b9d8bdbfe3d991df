/** The defined names as the model of one sheet sees them. */
import { parseArea, unquoteSheet, type Area } from '../../formula/address';
import type { DefinedName, Outline } from '../../formula/snapshot';
import { findName, inEnglish } from '../../formula/syntax/names';
import { quoteText, sameName, splitList, typedText } from './name-text';

/** A sheet's name with this formula hides a name of the workbook, and counts as absent. */
export const NOTHING = '""';

/** Far more than anyone chains names; it ends a circle of them. */
const MAX_NAME_CHAIN = 32;

const MODEL_NAME = /^(lp|solver)_/;
const ANCHORS = ['lp_matrix', 'solver_adj'];

type Scope = ReadonlyMap<string, DefinedName>;
const scopesByOutline = new WeakMap<Outline, Map<string, Scope>>();

/** The names of one sheet, or with '' those of the workbook, by their lower-case spelling. */
export function namesIn(outline: Outline, sheet: string): Scope {
  let scopes = scopesByOutline.get(outline);
  if (!scopes) {
    const built = new Map<string, Map<string, DefinedName>>();
    for (const name of outline.names) {
      const key = name.sheet?.toLowerCase() ?? '';
      built.set(key, (built.get(key) ?? new Map()).set(name.name.toLowerCase(), name));
    }
    scopesByOutline.set(outline, (scopes = built));
  }
  return scopes.get(sheet.toLowerCase()) ?? new Map();
}

/** The sheet's name as the workbook spells it. */
export const findSheet = (outline: Outline, sheet: string): string | undefined =>
  outline.sheets.find(({ name }) => sameName(name, sheet))?.name;

function englishFormula({ formula, value }: DefinedName): string {
  if (value === undefined) return inEnglish(formula.trim().replace(/^=\s*/, ''));
  return typeof value === 'string' ? quoteText(value) : String(value).toUpperCase();
}

/** The areas of a list of plain references and of names for them; nothing where that takes a calculation. */
function plainAreas(outline: Outline, home: string, text: string, depth = 0): Area[] | undefined {
  const areas: Area[] = [];
  for (const part of splitList(text)) {
    const area = parseArea(part, home);
    if (area) {
      const sheet = findSheet(outline, area.sheet);
      if (sheet === undefined) return undefined;
      areas.push({ ...area, sheet });
      continue;
    }
    const name = nameIn(outline, home, part);
    const named = name && depth < MAX_NAME_CHAIN && plainAreas(outline, home, englishFormula(name), depth + 1);
    if (!named) return undefined;
    areas.push(...named);
  }
  return areas;
}

/** What `Demand` or `Data!Demand` means on the sheet `home`. */
function nameIn(outline: Outline, home: string, text: string): DefinedName | undefined {
  const mark = text.lastIndexOf('!');
  return findName(outline, text.slice(mark + 1), mark < 0 ? home : unquoteSheet(text.slice(0, mark)));
}

/** The sheet that a name of the workbook points at, even where its cells were deleted. */
function sheetOf(outline: Outline, name: DefinedName | undefined): string | undefined {
  if (!name) return undefined;
  const formula = englishFormula(name);
  const prefix = /('(?:[^']|'')+'|[\p{L}\p{M}\p{N}_.]+)!/u.exec(formula)?.[1];
  return plainAreas(outline, '', formula)?.[0].sheet ?? (prefix && findSheet(outline, unquoteSheet(prefix)));
}

export class SheetNames {
  private readonly own: Scope;
  private readonly shared: Scope;

  constructor(
    readonly outline: Outline,
    readonly sheet: string,
  ) {
    this.own = namesIn(outline, sheet);
    this.shared = namesIn(outline, '');
  }

  /** The name's formula as it would be typed on the sheet; empty where there is none. */
  text(key: string): string {
    const name = this.own.get(key) ?? this.inherited(key);
    const formula = name ? englishFormula(name) : NOTHING;
    return formula === NOTHING ? '' : typedText(formula, this.sheet);
  }

  /** A name of the workbook serves every sheet, unless it is a range of another sheet's model. */
  inherited(key: string): DefinedName | undefined {
    const name = this.shared.get(key);
    if (!name || !MODEL_NAME.test(key)) return name;
    const target = sheetOf(this.outline, name);
    if (target === undefined || target === this.sheet) return name;
    const ownsModel = (anchor: string): boolean =>
      namesIn(this.outline, target).has(anchor) || sheetOf(this.outline, this.shared.get(anchor)) === target;
    return ANCHORS.some(ownsModel) ? undefined : name;
  }

  /** Whether the name is given and makes this sheet, rather than any other, the home of a model. */
  anchors(key: string): boolean {
    if (!this.text(key)) return false;
    return (
      this.own.has(key) || (sheetOf(this.outline, this.shared.get(key)) ?? this.outline.sheets[0].name) === this.sheet
    );
  }

  areas(text: string): Area[] | undefined {
    return plainAreas(this.outline, this.sheet, text);
  }
}
