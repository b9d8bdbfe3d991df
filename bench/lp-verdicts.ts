/** The Netlib programs that count by their verdicts, each of which the tests' own checker must accept. */
import { createSolver, type Solution } from '../src/lp';
import { flawsOf } from '../test/lp/checker';
import { type NetlibCase, readNetlib } from '../test/lp/netlib';
import { agrees, netlibWhere, objectiveOf, printRow, timed } from './lp-measures';

const TIME_LIMIT_MILLISECONDS = 120_000;

export const benchLarger = (): boolean =>
  judge(
    netlibWhere(({ status, rows }) => status === 'optimal' && rows > 1000),
    2,
  );

export const benchInfeasible = (): boolean =>
  judge(
    netlibWhere(({ status }) => status === 'infeasible'),
    0,
  );

function judge(cases: readonly NetlibCase[], mayStayUndecided: number): boolean {
  if (cases.length === 0) return true;
  printRow('', 'milliseconds', 'verdict');
  const outcomes = cases.map(outcomeOf);
  const count = (wanted: string): number => outcomes.filter((outcome) => outcome === wanted).length;
  const met = count('WRONG') === 0 && count('right') >= cases.length - mayStayUndecided;
  console.log(`${count('right')} of ${cases.length} right, ${count('WRONG')} wrong: ${met ? 'met' : 'MISSED'}`);
  return met;
}

function outcomeOf({ name, status, objective }: NetlibCase): string {
  const program = readNetlib(name);
  const deadline = performance.now() + TIME_LIMIT_MILLISECONDS;
  let solution = { status: 'limit' } as Solution;
  const run = timed(() => {
    solution = createSolver(program).solve({ shouldStop: () => performance.now() > deadline });
    return objectiveOf(solution);
  });
  const right = solution.status === status && (objective === undefined || agrees(run.objective, objective));
  let outcome = right && flawsOf(program, solution).length === 0 ? 'right' : 'WRONG';
  if (solution.status === 'limit' || solution.status === 'numerical') outcome = solution.status;
  printRow(name, run.milliseconds, outcome);
  return outcome;
}
