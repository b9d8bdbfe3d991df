/** What kind of model was found, in one line for its owner. */
import type { Model } from '../model/index';
import { Op, Tape } from '../model/parametric';

const KINKS: readonly Op[] = [Op.Min, Op.Max, Op.Abs];
const CONDITIONS: readonly Op[] = [Op.Select, Op.Less, Op.LessOrEqual, Op.Equal, Op.Sign, Op.IsError];
const ROUNDINGS: readonly Op[] = [Op.Floor, Op.Round];
const LINEAR: readonly Op[] = [Op.Input, Op.Tap, Op.Add, Op.Subtract, Op.Negate];

/** What the formulas do to the decisions, beyond adding them up. */
function featuresOf({ graph, operations = [], inputs }: Model): Set<string> {
  const { op, first, second, third } = graph;
  const features = new Set<string>();
  const decides = new Uint8Array(graph.size);
  for (const node of new Tape(graph, [operations.map((operation) => operation.node)]).nodes) {
    const [kind, a, b] = [op[node], first[node], second[node]];
    decides[node] = kind === Op.Input ? Number(a >= inputs.length) : decides[a] | decides[b] | decides[third[node]];
    if (!decides[node] || LINEAR.includes(kind)) continue;
    if (KINKS.includes(kind)) features.add('MAX, MIN or ABS');
    else if (CONDITIONS.includes(kind)) features.add('conditions');
    else if (ROUNDINGS.includes(kind)) features.add('rounding');
    else if (kind === Op.Multiply) features.add(decides[a] && decides[b] ? 'products' : '');
    else if (kind === Op.Divide) features.add(decides[b] ? 'ratios' : '');
    else features.add('curves');
  }
  features.delete('');
  return features;
}

export function kindOf(model: Model): string {
  const { allDifferent, operations, objective, variables } = model;
  if (allDifferent) return 'A tour or an order, with all different values';
  if (operations) return `A model with ${[...featuresOf(model)].sort().join(', ') || 'formulas that are not linear'}`;
  const whole = variables.some(({ integer }) => integer) ? ' with whole numbers' : '';
  return `A ${objective.hessian ? 'quadratic' : 'linear'} model${whole}`;
}
