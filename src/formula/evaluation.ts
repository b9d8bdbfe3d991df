/** Evaluates the tree of one formula. */
import type { Area } from './address';
import { applyFunction } from './application';
import type { Context } from './context';
import { Fault } from './fault';
import { Form } from './forms/form';
import { FUNCTIONS } from './functions';
import { Threshold } from './functions/criteria';
import type { Kind } from './functions/definition';
import { LIMITS, tooLarge } from './limits';
import type { DefinedName } from './snapshot';
import { isMovingName } from './syntax/precedents';
import { areaOfTable, areasOfRange, asTable, definitionOf, isExternalName, linkedArea } from './syntax/references';
import {
  bindingKey,
  syntaxOfName,
  variablesOf,
  type CallSyntax,
  type ChainSyntax,
  type NameSyntax,
  type RangeSyntax,
  type Syntax,
} from './syntax/syntax';
import { Grid, Matrix, Union, type Operand } from './values/grid';
import { elementwise, firstValue, rangeOf } from './values/operands';
import { ErrorValue, REFERENCE_ERROR, Refusal, unsupported, VALUE_ERROR } from './values/scalar';

/** Reading a cell gives way well before this depth, so only one formula with its names can reach it. */
const DEEPEST = 2 * LIMITS.nesting;

export const NO_BINDINGS: Context['bindings'] = new Map();

const isOneCell = ({ top, left, bottom, right }: RangeSyntax): boolean => top.at === bottom.at && left.at === right.at;

function externalLink(target?: RangeSyntax | NameSyntax): Refusal {
  const remedy =
    target?.kind === 'range' && !isOneCell(target)
      ? 'Copy that range to a sheet of this workbook with Paste Special → Paste Link, and refer to the copy.'
      : 'Put the link in a cell of its own, and refer to that cell.';
  return new Refusal('external-link', 'refers to another workbook', remedy);
}

export function evaluate(context: Context, syntax: Syntax): Operand {
  const { book, algebra } = context;
  if (syntax.kind === 'literal') return syntax.value;
  const depth = book.depth++;
  if (depth > DEEPEST) throw tooLarge('nesting', algebra.address);
  algebra.spend(1);
  const result = evaluatePart(context, syntax);
  book.depth = depth;
  return result;
}

function evaluatePart(context: Context, syntax: Exclude<Syntax, { kind: 'literal' }>): Operand {
  switch (syntax.kind) {
    case 'array':
      return new Matrix(syntax.rows.length, syntax.rows[0].length, (row, column) => syntax.rows[row][column]);
    case 'range':
      if (isMovingName(context, syntax)) {
        const problem = `uses the name ${context.names.at(-1)!.name}, whose reference moves with the cell`;
        throw unsupported(problem, 'Fix the reference with $ signs, or write it into the formula.');
      }
      return referenceTo(context, areasOfRange(context, syntax));
    case 'table': {
      const area = areaOfTable(context, syntax);
      return area instanceof ErrorValue ? area : rangeOf(context, area);
    }
    case 'name':
      return evaluateName(context, syntax);
    case 'chain':
      return evaluateChain(context, syntax);
    case 'call':
      return evaluateCall(context, syntax);
    case 'external': {
      const area = linkedArea(context, syntax);
      if (!area) throw externalLink(syntax.target);
      return rangeOf(context, area);
    }
    case 'unreadable':
      if (!syntax.tooDeep) throw unsupported('has a formula that cannot be read', 'Check it, or write it more simply.');
      throw new Refusal('too-large', `nests more than ${LIMITS.nesting} levels deep`, 'Split it over several cells.');
  }
}

function referenceTo(context: Context, areas: readonly Area[]): Operand {
  if (areas.length === 1) return rangeOf(context, areas[0]);
  return areas.length === 0 ? REFERENCE_ERROR : new Union(areas.map((area) => rangeOf(context, area)));
}

function evaluateName(context: Context, syntax: NameSyntax): Operand {
  const bound = syntax.sheet === undefined ? context.bindings.get(bindingKey(syntax.name)) : undefined;
  if (bound !== undefined) return bound;
  const defined = definitionOf(context, syntax);
  if (!defined && isExternalName(context, syntax)) throw externalLink();
  if (!defined) return evaluatePart(context, asTable(syntax));
  if (context.names.includes(defined)) {
    const circle = context.names.slice(context.names.indexOf(defined)).map(({ name }) => name);
    const message = `The name ${defined.name} is defined by itself: ${[...circle, defined.name].join(' → ')}.`;
    const cells = context.algebra.cell ? [context.algebra.address] : [];
    throw new Fault('circular-reference', `${message} Correct it in the Name Manager.`, cells);
  }
  return evaluate(insideName(context, defined, NO_BINDINGS), syntaxOfName(defined));
}

const insideName = (context: Context, name: DefinedName, bindings: Context['bindings']): Context => ({
  ...context,
  mode: 'array',
  bindings,
  names: [...context.names, name],
});

function evaluateChain(context: Context, { operators, operands }: ChainSyntax): Operand {
  let result = evaluate(context, operands[0]);
  operators.forEach((operator, index) => {
    result = applyFunction(context, operator, FUNCTIONS[operator], [result, evaluate(context, operands[index + 1])]);
  });
  return result;
}

function evaluateCall(context: Context, call: CallSyntax): Operand {
  const { name, operands } = call;
  if (name === 'LET') return evaluateLet(context, call);
  const definition = FUNCTIONS[name];
  if (!definition) return callLambda(context, call);
  if (!definition.accepts(operands.length)) {
    throw unsupported(`gives ${name} the wrong number of arguments`, 'Correct the formula.');
  }
  const values = operands.map((operand, position) => evaluateArgument(context, definition.kindAt(position), operand));
  return applyFunction(context, name, definition, values);
}

function evaluateArgument(context: Context, kind: Kind, syntax: Syntax): unknown {
  switch (kind) {
    case 'lazy':
      return () => evaluate(context, syntax);
    case 'array':
      return evaluate(context.mode === 'intersect' ? { ...context, mode: 'forced' } : context, syntax);
    case 'criterion':
      return evaluateCriterion(context, syntax);
    case 'condition':
    case 'test': {
      // A typed array, as in the reverse lookup IF({1,0},keys,values), has nothing to intersect.
      const isDisputed = kind === 'condition' && context.mode === 'forced' && syntax.kind !== 'array';
      const inner: Context = isDisputed && context.forcedIf.intersects ? { ...context, mode: 'intersect' } : context;
      const test = elementwise(inner, evaluate(inner, syntax));
      if (!(test instanceof Grid) || test.size === 1) return firstValue(test);
      if (isDisputed) context.forcedIf.occurred = true;
      return test;
    }
    default:
      return evaluate(context, syntax);
  }
}

/** `">" & number` is kept in its two parts, because the number may change and then has no text. */
function evaluateCriterion(context: Context, syntax: Syntax): Operand | Threshold {
  if (syntax.kind !== 'chain' || syntax.operators.join() !== '&') return evaluate(context, syntax);
  const parts = syntax.operands.map((operand) => elementwise(context, evaluate(context, operand)));
  const [relation, number] = parts.map((part) => (part instanceof Grid && part.size === 1 ? part.at(0, 0) : part));
  const threshold = typeof relation === 'string' && number instanceof Form && Threshold.of(relation, number);
  return threshold || applyFunction(context, '&', FUNCTIONS['&'], parts);
}

function evaluateLet(context: Context, call: CallSyntax): Operand {
  const bindings = new Map(context.bindings);
  const inner: Context = { ...context, bindings, mode: 'array' };
  variablesOf(call).forEach((name, index) => bindings.set(name, evaluate(inner, call.operands[2 * index + 1])));
  return evaluate(inner, call.operands.at(-1)!);
}

const rateBy = (worth: string): string =>
  `For a limit on the rate, limit ${worth} at that rate instead. To find the rate, make it a decision and require that ${worth} is 0.`;

/** Excel finds these by trial, to fewer digits than the check of each cell asks for. */
const REMEDIES: Readonly<Record<string, string>> = {
  IRR: rateBy('NPV'),
  XIRR: rateBy('XNPV'),
  RATE: rateBy('the amount left by FV'),
};

/** A function that the workbook defines as a name. */
function callLambda(context: Context, { name, operands }: CallSyntax): Operand {
  const defined = definitionOf(context, { kind: 'name', name });
  const lambda = defined && syntaxOfName(defined);
  if (!defined || lambda?.kind !== 'call' || lambda.name !== 'LAMBDA') {
    const what = name === 'TABLE' ? 'is part of a what-if data table' : `calls ${name}`;
    const remedy =
      REMEDIES[name] ??
      'Rewrite it with supported functions, or move a part that never changes into a cell of its own.';
    throw new Refusal('unsupported-function', `${what}, which Thetapath cannot compute`, remedy);
  }
  if (lambda.operands.length !== operands.length + 1) return VALUE_ERROR;
  const bindings = new Map(variablesOf(lambda).map((name, index) => [name, evaluate(context, operands[index])]));
  return evaluate(insideName(context, defined, bindings), lambda.operands.at(-1)!);
}
