/**
 * The operations that are the greatest or the least of some pieces: MAX, MIN and ABS, and an IF whose outcomes meet at
 * its threshold, such as IF(x>120, 9*(x-120), 0) or the tiers of a rising price.
 */
import { ONE, Op, ZERO, type Node } from '../../model/parametric';
import type { Affine, AffineForms } from './affine';
import type { Coefficients } from './coefficients';
import { MOST_TIERS } from './tolerances';

export interface Kink {
  /** 1 for the greatest piece, which is convex, and −1 for the least. */
  readonly bend: 1 | -1;
  readonly pieces: readonly Affine[];
}

export class Kinks {
  private readonly known = new Map<Node, Kink | undefined>();

  constructor(
    private readonly forms: AffineForms,
    private readonly coefficients: Coefficients,
  ) {}

  of(node: Node, depth = 0): Kink | undefined {
    if (!this.known.has(node)) this.known.set(node, this.find(node, depth));
    return this.known.get(node);
  }

  private find(node: Node, depth: number): Kink | undefined {
    const { forms } = this;
    const { op, first, second, third } = forms.graph;
    switch (op[node]) {
      case Op.Max:
      case Op.Min: {
        const [open, pieces] = [[node], [] as Affine[]];
        for (const outer of open) {
          for (const part of [first[outer], second[outer]]) {
            if (op[part] === op[node] && forms.isDecided(part) && forms.uses[part] === 1) open.push(part);
            else pieces.push(forms.of(part));
          }
        }
        return { bend: op[node] === Op.Max ? 1 : -1, pieces };
      }
      case Op.Abs: {
        const piece = forms.of(first[node]);
        return { bend: 1, pieces: [piece, forms.combine([[piece, forms.minusOne]])] };
      }
      case Op.Select:
        return this.ofChoice(first[node], second[node], third[node], depth);
      case Op.Multiply:
        return (
          this.ofChoice(first[node], second[node], ZERO, depth) ?? this.ofChoice(second[node], first[node], ZERO, depth)
        );
      default:
        return undefined;
    }
  }

  private ofChoice(condition: Node, yes: Node, no: Node, depth: number): Kink | undefined {
    const { forms } = this;
    const { op, first, second } = forms.graph;
    if ((op[condition] !== Op.Less && op[condition] !== Op.LessOrEqual) || depth > MOST_TIERS) return undefined;
    const [low, high] = [forms.of(first[condition]), forms.of(second[condition])];
    const [holds, fails] = [forms.minus(high, low), forms.minus(low, high)];
    const pieces = [forms.of(yes), forms.of(no)];
    for (const opened of [false, true]) {
      for (const bend of [1, -1] as const) {
        const [taken, other] = pieces.map((piece) => (opened ? this.piecesOf(piece, bend, depth) : [piece]));
        if (this.leads(taken, other, holds, bend) && this.leads(other, taken, fails, bend)) return { bend, pieces };
      }
    }
    return undefined;
  }

  /** Pieces of which the form is the greatest or the least: as many as its kinks give, up to a limit. */
  private piecesOf(form: Affine, bend: 1 | -1, depth: number): readonly Affine[] {
    const [open, pieces] = [[form], [] as Affine[]];
    for (const piece of open) {
      const parts = open.length < 2 * MOST_TIERS && this.split(piece, bend, depth);
      if (parts) open.push(...parts);
      else pieces.push(piece);
    }
    return pieces;
  }

  private split(form: Affine, bend: 1 | -1, depth: number): readonly Affine[] | undefined {
    for (const [atom, weight] of form.terms) {
      const kink = this.of(atom, depth + 1);
      if (!kink || kink.bend * this.coefficients.sign(weight) !== bend) continue;
      const rest = { ...form, terms: new Map([...form.terms].filter(([other]) => other !== atom)) };
      return kink.pieces.map((piece) =>
        this.forms.combine([
          [rest, ONE],
          [piece, weight],
        ]),
      );
    }
    return undefined;
  }

  /** Whether, wherever `excess` is not negative, some of `pieces` is at least as far out as each of `others`. */
  private leads(pieces: readonly Affine[], others: readonly Affine[], excess: Affine, bend: 1 | -1): boolean {
    return others.every((other) =>
      pieces.some((piece) => (bend > 0 ? this.exceeds(piece, other, excess) : this.exceeds(other, piece, excess))),
    );
  }

  /** Whether a − b = slope · excess + rest, with neither the slope nor the rest below zero. */
  private exceeds(a: Affine, b: Affine, excess: Affine): boolean {
    const { coefficients } = this;
    const { graph } = this.forms;
    const [leading] = excess.terms;
    if (!leading) return false;
    const weightIn = ({ terms }: Affine, atom: Node): Node => terms.get(atom) ?? ZERO;
    const rise = graph.apply(Op.Subtract, weightIn(a, leading[0]), weightIn(b, leading[0]));
    const slope = graph.apply(Op.Divide, rise, leading[1]);
    if (coefficients.sign(slope) !== 1) return false;
    const lifted = this.forms.combine([
      [b, ONE],
      [excess, slope],
    ]);
    for (const atom of new Set([...a.terms.keys(), ...lifted.terms.keys()])) {
      if (atom !== leading[0] && !coefficients.areEqual(weightIn(a, atom), weightIn(lifted, atom))) return false;
    }
    const rest = graph.apply(Op.Subtract, a.constant, b.constant);
    const share = graph.apply(Op.Multiply, slope, excess.constant);
    return coefficients.areEqual(rest, share) || coefficients.sign(graph.apply(Op.Subtract, rest, share)) === 1;
  }
}
