/** Compiles a formula that stands in no workbook, such as `1/(700+speed)`. */
import { Calculation } from './cells/calculation';
import { CellStore } from './cells/cell-store';
import { evaluate } from './evaluation';
import { Fault } from './fault';
import { Form } from './forms/form';
import type { Graph, Node } from './graph/graph';
import type { Outline, WorkbookSource } from './snapshot';
import { bindingKey, parseFormula, variablesOf, type Syntax } from './syntax/syntax';
import { toNumber } from './values/coercion';
import { firstValue } from './values/operands';
import { ErrorValue, Refusal } from './values/scalar';

const NO_SHEETS: Outline = { sheets: [], names: [], tables: [], manualCalculation: false, implicitIntersection: false };

const NO_WORKBOOK: WorkbookSource = {
  outline: async () => NO_SHEETS,
  read: async () => [],
  hiddenRows: async () => ({ rows: [], filtered: false }),
};

/** The first reference in a formula that is neither a variable nor bound by LET, in words. */
function strangerIn(syntax: Syntax, known: ReadonlySet<string>): string | undefined {
  if (syntax.kind === 'name') return known.has(bindingKey(syntax.name)) ? undefined : `"${syntax.name}"`;
  if (!('operands' in syntax)) return syntax.kind === 'literal' || syntax.kind === 'array' ? undefined : 'a cell';
  if (syntax.kind === 'unreadable') return undefined;
  const inner = new Set([...known, ...(syntax.kind === 'call' ? variablesOf(syntax) : [])]);
  return syntax.operands.map((operand) => strangerIn(operand, inner)).find(Boolean);
}

/**
 * The equals sign is optional. Variables are matched without regard to case and `$`, and may look like cells. `where`
 * names the formula's place in messages and in the graph.
 */
export function compileText(text: string, graph: Graph, variables: ReadonlyMap<string, Node>, where: string): Node {
  const keyOf = (name: string): string => bindingKey(name.trim().replace('!', ' '));
  const bindings = new Map([...variables].map(([name, node]) => [keyOf(name), new Form(node)]));
  const syntax = parseFormula(text.trim().replace(/^=/, ''), 0, 0, (word) => bindings.has(keyOf(word)));
  const subject = `${where} ("${text}")`;
  const stranger = strangerIn(syntax, new Set(bindings.keys()));
  if (stranger) {
    const names = variables.size > 0 ? `The inputs are ${[...variables.keys()].join(', ')}.` : 'Use a number.';
    throw new Fault('unknown-name', `${subject} refers to ${stranger}, which is not an input. ${names}`);
  }
  const store = new CellStore(NO_WORKBOOK, NO_SHEETS);
  const place = { store, sheet: undefined, row: 0, column: 0, caller: undefined, names: [] };
  const context = { ...new Calculation(store, graph).context(place, 'array'), bindings };
  graph.currentCell = () => where;
  try {
    return context.algebra.node(toNumber(context, firstValue(evaluate(context, syntax))));
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown.about(subject);
    if (thrown instanceof ErrorValue)
      throw new Fault('error-value', `${subject} gives ${thrown.error}. Make it a number.`);
    throw thrown;
  }
}
