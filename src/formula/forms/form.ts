/**
 * Numbers that depend on decisions or inputs. A form is a node of the graph plus a body in the decisions. Bodies point
 * at the bodies that they were made from and are only written out at the end, so a running total costs one term.
 */
import type { CellPosition } from '../address';
import type { Expression } from '../compilation';
import type { Node } from '../graph/graph';

interface Common {
  /** Greater than that of every part. */
  readonly id: number;
  /** Infinity beyond polynomials. 0 for a sum whose factors are all levers that stand at zero. */
  readonly degree: number;
  /** At the saved point; NaN where it is not known. */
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
    | { readonly kind: 'product'; readonly parts: readonly [Body, Body] }
    /** Any other function of its parts. Not even its type is known. */
    | { readonly kind: 'opaque'; readonly reason: string; readonly parts: readonly Body[] }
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

export const isOpaque = (value: unknown): boolean => value instanceof Form && value.degree === Infinity;

/** Thrown where a function needs a plain number and gets decisions. The call that catches it gives an opaque form. */
export class DependsOnDecisions {
  constructor(readonly forms: readonly Form[]) {}
}

export function requireNoDecisions(values: readonly unknown[]): void {
  if (values.some(hasDecisions)) throw new DependsOnDecisions(values.filter(hasDecisions));
}

/** All bodies that the roots are made of, each after its parts. `descend` says whose parts count. */
export function bodiesUnder(roots: Iterable<Body>, descend: (body: Body) => boolean = () => true): Body[] {
  const found = new Set(roots);
  for (const body of found) {
    if (descend(body)) for (const part of body.parts) found.add(part);
  }
  return [...found].sort((a, b) => a.id - b.id);
}
