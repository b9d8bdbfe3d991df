/** From a definition to the defined names that save it. */
import { Fault } from '../../formula/fault';
import type { Outline } from '../../formula/snapshot';
import type { CellDefinition, ModelDefinition, NameChanges, SenseSetting } from './definition';
import { hasBalancedBrackets, quoteText, sameName, savedText } from './name-text';
import { isMark, readLayout, SOLVER_RELATIONS, SOLVER_SENSES, solverCode, TABLE_RANGES } from './read-definition';
import { inputFormulas, listsInputs } from './saved-inputs';
import { optionFormulas } from '../options/saved-options';
import { namesIn, NOTHING, SheetNames } from './sheet-names';

/** The formula of each name; an empty one means that the name must not exist. */
type Formulas = Record<string, string>;

/** Excel's limit on the characters of a formula, less the equals sign. */
const MAX_FORMULA_LENGTH = 8191;

/** What Solver saves as the right side of a mark. */
const MARK_TEXTS: Readonly<Record<string, string>> = { int: 'integer', bin: 'binary', dif: 'alldifferent' };

/** Written once for a new model: the Simplex LP engine, whole numbers honoured, and the format of Excel 2010 on. */
const SOLVER_SETTINGS: Formulas = {
  solver_eng: '2',
  solver_lin: '1',
  solver_rlx: '2',
  solver_val: '0',
  solver_ver: '3',
};

const senseFormula = (sense: SenseSetting, sheet: string): string =>
  typeof sense === 'string' ? quoteText(sense) : savedText(sense.from, sheet);

function solverFormulas({ sheet, sense, objective, decisions, constraints, nonNegative }: CellDefinition): Formulas {
  const formulas: Formulas = {
    solver_adj: savedText(decisions, sheet),
    solver_opt: savedText(objective, sheet),
    solver_typ: String(SOLVER_SENSES.indexOf(sense) + 1),
    solver_neg: nonNegative ? '1' : '2',
    solver_num: String(constraints.length),
  };
  constraints.forEach(({ left, relation, right }, at) => {
    formulas[`solver_lhs${at + 1}`] = savedText(left, sheet);
    formulas[`solver_rel${at + 1}`] = relation === 'unknown' ? '' : String(SOLVER_RELATIONS.indexOf(relation) + 1);
    formulas[`solver_rhs${at + 1}`] = isMark(relation) ? quoteText(MARK_TEXTS[relation]) : savedText(right, sheet);
  });
  return formulas;
}

function formulasOf(definition: ModelDefinition): Formulas {
  const { sheet } = definition;
  const second = savedText(definition.second, sheet);
  const shared = {
    ...inputFormulas(definition.inputs, sheet),
    ...optionFormulas(definition),
    lp_second: second,
    lp_second_sense: second && senseFormula(definition.secondSense, sheet),
  };
  if (definition.layout === 'cells') return { ...solverFormulas(definition), ...shared };
  const ranges = TABLE_RANGES.map((range) => [`lp_${range}`, savedText(definition[range], sheet)]);
  ranges.push(['lp_limits_first', definition.limitsFirst ? '1' : '']);
  return { lp_sense: senseFormula(definition.sense, sheet), ...Object.fromEntries(ranges), ...shared };
}

function checkFormula(name: string, formula: string): void {
  if (formula.length > MAX_FORMULA_LENGTH) {
    throw new Fault(
      'name-too-long',
      `Excel cannot save ${name}, because it lists too many separate cells. Put them next to each other, so that they form a range.`,
    );
  }
  if (!hasBalancedBrackets(formula) || /^[,:*/]|[-,:!+*/]$/.test(formula.replace(/#REF!$/, '#REF'))) {
    throw new Fault('bad-range', `${formula} is not a range or a formula. Type a range such as B4:B9.`);
  }
}

/** The names whose formulas differ between what the sheet holds and the definition. */
function differences(names: SheetNames, definition: ModelDefinition): Formulas {
  // Comparing like with like keeps whatever the user did not edit in the very form in which they wrote it.
  const present = formulasOf(readLayout(names, definition.layout));
  const wanted = formulasOf(definition);
  // A new model spells out its defaults too, as Solver expects.
  const isNew = !names.text(definition.layout === 'table' ? 'lp_matrix' : 'solver_adj');
  const changed: Formulas = {};
  for (const name of Object.keys({ ...wanted, ...present })) {
    const formula = wanted[name] ?? '';
    if (formula !== (present[name] ?? '') || (isNew && formula && !names.text(name))) changed[name] = formula;
  }
  // A limit that served all inputs, or a formula over them, would not fit another list of inputs.
  if (Object.keys(changed).some(listsInputs))
    Object.assign(changed, inputFormulas(definition.inputs, definition.sheet));
  if (definition.layout === 'table') return changed;

  // A table would win over Solver's names. The converse leaves Solver's model where it is.
  for (const part of [...TABLE_RANGES, 'sense']) if (names.text(`lp_${part}`)) changed[`lp_${part}`] = '';
  // LibreOffice's mark on all decisions is read as a last constraint, and must become one before any can change.
  const isConstraint = (name: string): boolean => /^solver_(num|(lhs|rel|rhs)\d+)$/.test(name);
  if (solverCode(names, 'int') === 1 && Object.keys(changed).some(isConstraint)) {
    Object.assign(changed, Object.fromEntries(Object.entries(wanted).filter(([name]) => isConstraint(name))));
    changed.solver_int = '0';
  }
  if (
    definition.value &&
    savedText(definition.value, definition.sheet) !== savedText(names.text('solver_val'), definition.sheet)
  )
    changed.solver_val = savedText(definition.value, definition.sheet);
  if (isNew) {
    for (const [name, formula] of Object.entries(SOLVER_SETTINGS)) if (!names.text(name)) changed[name] ??= formula;
  }
  return changed;
}

/** What to change so that the sheet holds the definition. Other sheets keep their models. */
export function nameChanges(outline: Outline, definition: ModelDefinition): NameChanges {
  const { sheet } = definition;
  const names = new SheetNames(outline, sheet);
  const set: NameChanges['set'][number][] = [];
  const remove: string[] = [];
  for (const [key, wanted] of Object.entries(differences(names, definition))) {
    const existing = namesIn(outline, sheet).get(key);
    const formula = wanted || (names.inherited(key) ? NOTHING : '');
    checkFormula(key, formula);
    if (formula) set.push({ name: existing?.name ?? key, formula, hidden: key.startsWith('solver_') });
    else if (existing) remove.push(existing.name);
  }
  return { sheet, set, remove };
}

/** The outline as it will be once the definition is saved. */
export function withDefinition(outline: Outline, definition: ModelDefinition): Outline {
  const { sheet, set, remove } = nameChanges(outline, definition);
  const replaced = new Set([...remove, ...set.map(({ name }) => name)]);
  const kept = outline.names.filter((name) => !(replaced.has(name.name) && sameName(name.sheet ?? '', sheet)));
  return { ...outline, names: [...kept, ...set.map(({ name, formula }) => ({ name, sheet, formula }))] };
}
