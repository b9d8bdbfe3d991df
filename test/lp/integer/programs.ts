/** Small random programs for the parts of branch and bound, and all their choices of whole numbers. */
import { createSolver, type Program } from '../../../src/lp';
import { Effort } from '../../../src/lp/integer/effort';
import { History } from '../../../src/lp/integer/history';
import { Incumbent } from '../../../src/lp/integer/incumbent';
import { Position } from '../../../src/lp/integer/position';
import { asMinimum } from '../../../src/lp/integer/presolve/subproblem';
import { seeded } from '../programs';
import { sumOf, times, Writer, type Term } from '../written-programs';

/** At the root of the program as it is, without presolve and without a plan. */
export function positionIn(program: Program) {
  const [whole, effort] = [asMinimum(program), new Effort({})];
  const history = new History(2 * program.cost.length);
  return new Position(whole, { effort, history, incumbent: new Incumbent(whole, effort) }, true);
}

/** Calls `visit` for each choice that has a plan, with a function for the least value of a sum among those plans. */
export function forEachChoice(program: Program, visit: (x: Float64Array, least: (terms: Term[]) => number) => void) {
  const solver = createSolver({ ...program, sense: 'min', offset: 0, cost: program.cost.map(() => 0) });
  const least = (terms: Term[]) => {
    for (const [column, value] of terms) solver.setCost(column, value);
    const solution = solver.solve();
    for (const [column] of terms) solver.setCost(column, 0);
    return solution.status === 'optimal' ? solution.objective : -Infinity;
  };
  const from = (column: number) => {
    if (column < program.cost.length && !program.integer![column]) return void from(column + 1);
    const solution = solver.solve();
    if (solution.status !== 'optimal') return;
    if (column === program.cost.length) return visit(solution.x, least);
    const [lower, upper] = [program.columnLower[column], program.columnUpper[column]];
    for (let value = lower; value <= upper; value++) {
      solver.setColumnBounds(column, value, value);
      from(column + 1);
    }
    solver.setColumnBounds(column, lower, upper);
  };
  from(0);
}

/** Knapsacks, exclusions and flows behind switches: something for each kind of cut. */
export function knottyProgram(seed: number, switchCount = 6) {
  const roll = seeded(seed).whole;
  const writer = new Writer();
  const switches = times(switchCount, () => writer.binary(roll(-20, 12)));
  const counts = times(roll(0, 1), () => writer.whole(roll(-9, 9), -1, 2));
  const flows = switches.slice(0, 2 * roll(0, 2)).map((toggle) => {
    const flow = writer.real(roll(-4, 3));
    writer.atMost(
      [
        [flow, 1],
        [toggle, -roll(3, 30)],
      ],
      0,
    );
    return flow;
  });
  const some = (columns: number[]) => columns.filter(() => roll(0, 2) > 0);
  times(roll(1, 3), () =>
    writer.atMost(
      sumOf(some([...switches, ...counts, ...flows]), () => roll(-8, 20) / 2),
      roll(4, 25),
    ),
  );
  times(roll(0, switchCount), () =>
    writer.atMost(sumOf([...new Set(times(2, () => switches[roll(0, switchCount - 1)]))]), 1),
  );
  let stock: Term[] = [];
  for (const flow of roll(0, 1) ? flows : []) {
    const [left, demand] = [writer.real(roll(1, 3)), roll(0, 4)];
    writer.row(demand, [...stock, [flow, 1], [left, -1]], demand);
    stock = [[left, 1]];
  }
  return writer.program();
}

/** Switches, least amounts and either-or rows under one big M. Any M from 3,000 up gives the same plans. */
export function switchedProgram(seed: number, big: number) {
  const roll = seeded(seed).whole;
  const writer = new Writer();
  const amounts = times(roll(3, 9), () => (roll(0, 3) ? writer.real(roll(-63, 63) / 7) : writer.whole(roll(-9, 9))));
  const switches = amounts.map((amount) => {
    const toggle = writer.binary(roll(0, 40));
    writer.atMost(
      [
        [amount, 1],
        [toggle, -big],
      ],
      0,
    );
    if (roll(0, 2) === 0)
      writer.row(0, [
        [amount, 1],
        [toggle, -roll(1, 9)],
      ]);
    return toggle;
  });
  writer.atMost(
    sumOf(amounts, () => roll(1, 9)),
    roll(20, 200),
  );
  times(roll(1, amounts.length), () => {
    const terms = sumOf(
      amounts.filter(() => roll(0, 1)),
      () => roll(-4, 8),
    );
    const [limit, kind] = [roll(-5, 30), roll(0, 3)];
    if (kind === 0) return writer.row(limit, terms);
    if (kind === 1)
      return writer.row(limit, [...terms, [writer.real(roll(5, 30)), 1], [writer.real(roll(5, 30)), -1]], limit);
    const toggle = kind === 2 ? writer.binary(roll(-20, 20)) : switches[roll(0, switches.length - 1)];
    writer.atMost([...terms, [toggle, big]], limit + big);
    if (kind === 2) writer.row(limit + roll(0, 5), [...terms, [toggle, big]]);
  });
  return writer.program();
}

/** Jobs for machines of two kinds. `odd` makes one entry of the first machine differ. */
export function alikeProgram(seed: number, jobCount: number, machineCount: number, odd = 0) {
  const roll = seeded(seed).whole;
  const writer = new Writer();
  const jobs = times(jobCount, () => ({ length: roll(7, 30), gain: roll(10, 40), most: roll(1, 2) }));
  const hours = [roll(35, 50), roll(30, 60)];
  const machines = times(machineCount, (machine) => {
    const taken = jobs.map(({ gain, most }) => writer.whole(-gain, 0, most));
    const lengths = sumOf(taken, (job) => jobs[job].length + (job + machine === 0 ? odd : 0));
    writer.atMost([...lengths, [writer.real(3, 0, 4), -1], [writer.binary(25), -hours[+(machine > 2)]]], 0);
    return taken;
  });
  jobs.forEach(({ most }, job) => writer.atMost(sumOf(machines.map((taken) => taken[job])), most));
  return { program: writer.program(), machines };
}

/** The same program with its rows and continuous columns in units of up to this power of ten. */
export function inOtherUnits(program: Program, seed: number, spread: number): Program {
  const roll = seeded(seed).whole;
  const { matrix, integer } = program;
  const rows = program.rowLower.map(() => 10 ** roll(-spread, spread));
  const columns = program.cost.map((_, j) => (integer![j] ? 1 : 10 ** roll(-spread, spread)));
  const value = matrix.value.slice();
  columns.forEach((unit, j) => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) value[k] *= unit * rows[matrix.row[k]];
  });
  return {
    ...program,
    matrix: { ...matrix, value },
    cost: program.cost.map((cost, j) => cost * columns[j]),
    columnLower: program.columnLower.map((bound, j) => bound / columns[j]),
    columnUpper: program.columnUpper.map((bound, j) => bound / columns[j]),
    rowLower: program.rowLower.map((limit, i) => limit * rows[i]),
    rowUpper: program.rowUpper.map((limit, i) => limit * rows[i]),
  };
}
