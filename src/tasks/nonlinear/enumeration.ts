/** Every plan of a model of few whole numbers, which settles any formulas. */
import { Judge, WORK_OF_TERM, type Candidate } from '../../joint/points/judge';
import { freeUnknowns, type Formulation } from '../../rewrite/formulation';
import type { Run } from '../../search/problem/run';

export class Enumeration {
  /** Infinity unless every unknown is fixed, or whole between bounds. */
  readonly work: number;
  private readonly judge: Judge;
  private readonly free: number[];

  constructor(private readonly formulation: Formulation) {
    const { unknowns } = formulation;
    this.judge = new Judge(formulation);
    this.free = freeUnknowns(formulation);
    const values = this.free.map((j) =>
      unknowns[j].lattice ? Math.floor(unknowns[j].upper) - Math.ceil(unknowns[j].lower) + 1 : Infinity,
    );
    this.work = values.reduce((work, count) => work * count, 1 + WORK_OF_TERM * this.judge.size);
  }

  /** Undefined where the run was stopped first. */
  best(run: Run): { readonly best?: Candidate } | undefined {
    const { unknowns } = this.formulation;
    const values = Float64Array.from(unknowns, ({ lower, lattice }) => (lattice ? Math.ceil(lower) : lower));
    let best: Candidate | undefined;
    run.work += this.work;
    for (let place = -1; place < this.free.length;) {
      const found = this.judge.judge(values);
      if (found && found.value < (best?.value ?? Infinity)) best = found;
      if (run.shouldStop()) return undefined;
      for (place = 0; place < this.free.length; place++) {
        const j = this.free[place];
        if (++values[j] <= unknowns[j].upper) break;
        values[j] = Math.ceil(unknowns[j].lower);
      }
    }
    return { best };
  }
}
