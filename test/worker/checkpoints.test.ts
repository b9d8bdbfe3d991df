import { throttleProgress } from '../../src/worker/checkpoints';

/** A run on a clock of its own, where a checkpoint takes `cost` milliseconds to build. */
function watchedRun(cost: number) {
  const run = { time: 0, spent: 0, reports: 0, checkpoints: [] as number[], report };
  const onProgress = throttleProgress(
    (_, checkpoint) => {
      run.reports++;
      if (checkpoint) run.checkpoints.push(JSON.parse(checkpoint).objective);
    },
    () => run.time,
  );
  function report(after: number, objective: number | null) {
    run.time += after;
    onProgress({ activity: 'Searching', lpSolves: 0, objective }, () => {
      run.time += cost;
      run.spent += cost;
      return { objective } as never;
    });
  }
  return run;
}

test('a small model sends every improvement, however close together', () => {
  const run = watchedRun(0.1);
  for (const objective of [1, 2, 2, 2, 3]) run.report(0.01, objective);
  expect(run.checkpoints).toEqual([1, 2, 3]);
});

test('reports that bring nothing new are thinned to ten a second', () => {
  const run = watchedRun(0);
  for (let solve = 0; solve < 5000; solve++) run.report(1, 7);
  expect(run.reports).toBe(50);
});

test('a large model spends little of its run on checkpoints, and still reports progress', () => {
  const run = watchedRun(80);
  for (let step = 0; step < 1000; step++) run.report(20, step);
  expect(run.spent / run.time).toBeLessThan(0.12);
  expect(run.reports).toBeGreaterThan(150);
});

test('an improvement that was held back is sent once it can be afforded', () => {
  const run = watchedRun(200);
  run.report(0, 1);
  run.report(1, 2);
  expect(run.checkpoints).toEqual([1]);
  run.report(900, 2);
  expect(run.checkpoints).toEqual([1, 2]);
});

test('neither the first value nor an improvement after a long lull has to wait', () => {
  const run = watchedRun(200);
  run.report(0, null);
  run.report(1, 1);
  expect(run.checkpoints.at(-1)).toBe(1);
  for (let step = 0; step < 100; step++) run.report(100, 1);
  run.report(1, 2);
  expect(run.checkpoints.at(-1)).toBe(2);
});
