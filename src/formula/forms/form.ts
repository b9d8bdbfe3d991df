/**
 * Numbers that depend on decisions or inputs. A form is a node of the graph plus a body in the decisions. Bodies point
 * at the bodies that they were made from and are only written out at the end, so a running total costs one term.
 * What is not linear or quadratic is an operation: a node of the graph in which the decisions stand as inputs do.
 */
import type { CellPosition } from '../address';
import type { Expression } from '../compilation';
import type { Node } from '../graph/graph';

interface Common {
  /** Greater than that of every part. */
  readonly id: number;
  /** Infinity where it holds an operation. 0 for a sum whose factors are all levers that stand at zero. */
  readonly degree: number;
  /** At the saved point; NaN for an error. */
  readonly value: number;
  /** The sum of the sizes of the terms in `value`, which bounds its rounding error. */
  readonly magnitude: number;
  /** The cell whose formula made it. */
  readonly cell: CellPosition | undefined;
}

export type Body = Common &
  (
    | { readonly kind: 'column'; readonly column: number; readonly parts: readonly Body[] }
    | { readonly kind: 'sum'; readonly factors: readonly Node[]; readonly parts: readonly Body[] }
    /** (shifts[0] + parts[0]) · (shifts[1] + parts[1]), both linear. Multiplied out, (x − a)² would lose its digits. */
    | { readonly kind: 'product'; readonly shifts: readonly Node[]; readonly parts: readonly Body[] }
    | { readonly kind: 'operation'; readonly node: Node; readonly parts: readonly Body[] }
  );

export class Form implements Expression {
  readonly degree: number;

  constructor(
    readonly constant: Node,
    readonly body?: Body,
  ) {
    this.degree = body ? Math.max(1, body.degree) : 0;
  }
}

export type Numeric = number | Form;

export const isNumeric = (value: unknown): value is Numeric => typeof value === 'number' || value instanceof Form;

export const hasDecisions = (value: unknown): value is Form & { readonly body: Body } =>
  value instanceof Form && value.body !== undefined && value.body.degree > 0;

export const hasOperations = (value: Numeric): boolean => value instanceof Form && value.degree === Infinity;

/** The nodes that a body is made of, apart from those of its parts. */
export const nodesIn = (body: Body): readonly Node[] =>
  body.kind === 'sum'
    ? body.factors
    : body.kind === 'product'
      ? body.shifts
      : body.kind === 'operation'
        ? [body.node]
        : [];

/** All bodies that the roots are made of, each after its parts. `descend` says whose parts count. */
export function bodiesUnder(roots: Iterable<Body>, descend: (body: Body) => boolean = () => true): Body[] {
  const found = new Set(roots);
  for (const body of found) {
    if (descend(body)) for (const part of body.parts) found.add(part);
  }
  return [...found].sort((a, b) => a.id - b.id);
}
