/** The cells that a formula may read, found without evaluating it. */
import type { Area } from '../address';
import type { Entry } from '../cells/cell-store';
import type { Place } from '../context';
import type { DefinedName } from '../snapshot';
import { ErrorValue } from '../values/scalar';
import { areaOfTable, areasOfRange, asTable, definitionOf, findTable, isExternalName, linkedArea } from './references';
import { bindingKey, syntaxOfName, variablesOf, type CallSyntax, type NameSyntax, type Syntax } from './syntax';

export interface PrecedentVisitor {
  area(area: Area): void;
  /** A reference whose cells only evaluation can tell. `names` are those that it lies in. */
  computed(syntax: Syntax, names: readonly DefinedName[]): void;
}

const COMPUTED = new Set(['OFFSET', 'INDIRECT', ':']);
/** These look at where their first argument is, not at its values. */
const POSITIONAL = new Set(['ROW', 'COLUMN', 'ROWS', 'COLUMNS', 'OFFSET', 'FORMULATEXT', 'ISFORMULA', 'ISREF']);

const NO_REFERENCE = /^(_xleta\.|[A-Z]{1,3}\d+\.|(SUM|AVERAGE|COUNTA?|MIN|MAX|MEDIAN|PRODUCT|AND|OR)$)/i;

export function visitPrecedents(start: Place, root: Syntax, visitor: PrecedentVisitor): void {
  let expanded: Set<DefinedName> | undefined;
  let bound: Set<string> | undefined;
  const waiting: [Place, Syntax][] = [];

  function follow(place: Place, defined: DefinedName | undefined): void {
    if (!defined || expanded?.has(defined)) return;
    (expanded ??= new Set()).add(defined);
    waiting.push([{ ...place, names: [defined] }, syntaxOfName(defined)]);
  }

  function visit(place: Place, syntax: Syntax): void {
    if (syntax.kind === 'name' && (bound?.has(bindingKey(syntax.name)) || isNoReference(place, syntax))) {
      return follow(place, definitionOf(place, syntax));
    }
    const areas = areasAsWritten(place, syntax);
    if (areas) for (const area of areas) visitor.area(area);
    else if (syntax.kind === 'name') follow(place, definitionOf(place, syntax));
    else if (syntax.kind === 'call') visitCall(place, syntax);
    else if ('operands' in syntax) for (const operand of syntax.operands) visit(place, operand);
    // What cannot be found may be known to Excel all the same, so the cell must not pass for a constant unchecked.
    const isLost = areas?.length === 0 || (syntax.kind === 'unreadable' && place.names.length > 0);
    if (isLost || (syntax.kind === 'range' && isMovingName(place, syntax))) visitor.computed(syntax, place.names);
  }

  function visitCall(place: Place, call: CallSyntax): void {
    const { name, operands } = call;
    for (const variable of variablesOf(call)) (bound ??= new Set()).add(variable);
    if (COMPUTED.has(name)) visitor.computed(call, place.names);
    if ((name === 'SUMIF' || name === 'AVERAGEIF') && operands.length === 3) {
      // The range to add up takes the shape of the one that is tested, whatever is written.
      const [tested, added] = [operands[0], operands[2]].map((operand) => singleArea(place, operand));
      if (tested && added) {
        const [bottom, right] = [added.top + tested.bottom - tested.top, added.left + tested.right - tested.left];
        visitor.area({ ...added, bottom, right });
      } else {
        visitor.computed(call, place.names);
      }
    }
    follow(place, definitionOf(place, { kind: 'name', name }));
    operands.forEach((operand, index) => {
      if (index > 0 || !POSITIONAL.has(name) || !singleArea(place, operand)) visit(place, operand);
    });
  }

  visit(start, root);
  for (const [place, syntax] of waiting) visit(place, syntax);
}

/** A name in another workbook, a function passed to BYROW and its like, or a data type's field, as in `A1.Price`. */
const isNoReference = (place: Place, syntax: NameSyntax): boolean =>
  isExternalName(place, syntax) || (NO_REFERENCE.test(syntax.name) && !findTable(place, syntax.name));

function areasAsWritten(place: Place, syntax: Syntax): Area[] | undefined {
  if (syntax.kind === 'range') return areasOfRange(place, syntax);
  if (syntax.kind === 'external') {
    const area = linkedArea(place, syntax);
    return area && [area];
  }
  const table = syntax.kind === 'name' && !definitionOf(place, syntax) ? asTable(syntax) : syntax;
  if (table.kind !== 'table') return undefined;
  const area = areaOfTable(place, table);
  return area instanceof ErrorValue ? [] : [area];
}

function singleArea(place: Place, syntax: Syntax): Area | undefined {
  const defined = syntax.kind === 'name' ? definitionOf(place, syntax) : undefined;
  const areas = areasAsWritten(place, defined ? syntaxOfName(defined) : syntax);
  return areas?.length === 1 ? areas[0] : undefined;
}

/** Office.js gives a name's relative references as seen from the active cell, which is not known here. */
export const isMovingName = ({ store, names, caller }: Place, syntax: Syntax & { kind: 'range' }): boolean =>
  names.length > 0 &&
  caller !== undefined &&
  !store.outline.implicitIntersection &&
  [syntax.top, syntax.left, syntax.bottom, syntax.right].some(({ relative }) => relative);

/** A what-if data table reads the formulas and values along its upper and left edges, which it does not name. */
export function edgesOfDataTable({ sheet, row, column, array }: Entry): Area[] {
  const [bottom, right] = [array?.bottom ?? row, array?.right ?? column];
  if (row === 0 || column === 0) return [];
  return [
    { sheet, top: row - 1, left: column - 1, bottom: row - 1, right },
    { sheet, top: row, left: column - 1, bottom, right: column - 1 },
  ];
}
