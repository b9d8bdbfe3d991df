/** How a worksheet function declares its parameters. */
import type { Context } from '../context';
import type { Operand } from '../values/grid';

/**
 * The first four take one value, so that the function is applied to each element of an array.
 * - `number`: a Numeric.
 * - `value`: an Outcome that is no error. `any`: any Scalar. `criterion`: any Outcome, or a Threshold.
 * - `test`: a Scalar or a Grid of them. `condition`: the same, for IF.
 * - `range`: any Operand. `array`: the same, computed as an array even in an ordinary formula.
 * - `lazy`: a function that gives the Operand.
 */
export type Kind = 'number' | 'value' | 'any' | 'criterion' | 'test' | 'condition' | 'range' | 'array' | 'lazy';

export type Lazy = () => Operand;

export interface Definition {
  kindAt(position: number): Kind;
  accepts(count: number): boolean;
  /** An argument that is left out is undefined; one left empty between commas is a blank. */
  call(context: Context, ...values: unknown[]): Operand;
}

export type Definitions = Readonly<Record<string, Definition>>;

/** `parameters` lists kinds. `?` marks one as optional, and those after `...` come any number of times. */
export function define<Values extends unknown[]>(
  parameters: string,
  call: (context: Context, ...values: Values) => Operand,
): Definition {
  const [head, tail] = `${parameters}...`.split('...').map((part) => part.split(' ').filter(Boolean));
  const required = head.filter((word) => !word.endsWith('?')).length;
  const kinds = head.map((word) => word.replace('?', '') as Kind);
  return {
    kindAt: (position) => kinds[position] ?? tail[(position - kinds.length) % tail.length],
    accepts: (count) => count >= required && (count <= kinds.length || (count - kinds.length) % tail.length === 0),
    call: call as Definition['call'],
  };
}
