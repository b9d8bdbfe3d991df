import { Fault, type Input, type Note } from '../../model/index';
import { Tape } from '../../model/parametric';
import type { Problem } from '../../search/problem/problem';

const named = ({ name, cell }: Input): string => (cell && cell !== name ? `${name} (${cell})` : name);
const cellsOf = (inputs: readonly Input[]): string[] => inputs.flatMap(({ cell }) => cell || []);

/** Optimizing and sweeping need inputs, each with both limits. */
export function requireLimits(inputs: readonly Input[]): void {
  if (inputs.length === 0) {
    throw new Fault(
      'no-inputs',
      'The model has no inputs. Choose the cells that may change and their limits: in the pane, with --input ' +
        'CELL=LOW:HIGH, or with the names theta_cells, theta_lower and theta_upper. The levers show which cells pay.',
    );
  }
  const open = inputs.filter(({ lower, upper }) => !Number.isFinite(upper - lower));
  if (open.length > 0) {
    const message = `The input ${named(open[0])} lacks a limit. Give every input a lowest and a highest value.`;
    throw new Fault('missing-limit', message, cellsOf(open));
  }
}

export function idleInputNotes({ model, tape }: Problem): Note[] {
  const operations = model.operations && new Tape(model.graph, [model.operations.map(({ node }) => node)]).inputsUsed();
  const used = tape.inputsUsed();
  return model.inputs
    .filter((_, i) => !used.has(i) && !operations?.has(i))
    .map((input) => ({
      code: 'unused-input',
      message: `The input ${named(input)} feeds neither the objective nor any constraint, so changing it does nothing.`,
      cells: cellsOf([input]),
    }));
}
