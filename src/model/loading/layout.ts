/** What the two layouts have in common. */
import type { CellPosition } from '../../formula/address';
import type { Compiler } from '../../formula/compiler';
import type { Model } from '../model';
import type { Structure } from './assembly';
import type { InputCell } from './input-cells';
import type { Implied } from './input-limits';

export interface CompiledLayout
  extends Structure, Pick<Model, 'objective' | 'second' | 'variables' | 'constraints' | 'operations' | 'allDifferent'> {
  /** For each input, the limits that the model's own bounds give it. */
  readonly defaultLimits: readonly Implied[];
}

export interface Layout {
  /** The cells listed as decisions, each once. Those that are also inputs are still among them. */
  readonly decisions: readonly CellPosition[];
  /** `columns` are the compiler's decisions: those listed, less the inputs. */
  compile(compiler: Compiler, columns: readonly CellPosition[], inputs: readonly InputCell[]): Promise<CompiledLayout>;
}
