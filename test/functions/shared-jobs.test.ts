import { SharedJobs } from '../../src/functions/shared-jobs';
import { Fault } from '../../src/model/index';

let started;
let jobs;

/** Calls a function on data that is known by its one cost. */
function call(cost) {
  const caller = new AbortController();
  const job = { task: 'solve', data: { costs: [cost], matrix: [[1]], rhs: [1] } };
  return { outcome: jobs.run(job, caller.signal).catch((error) => error.code), cancel: () => caller.abort() };
}

const wait = (milliseconds = 0) => jest.advanceTimersByTimeAsync(milliseconds);
const startedCosts = () => started.map(({ cost }) => cost);

beforeEach(() => {
  jest.useFakeTimers();
  started = [];
  jobs = new SharedJobs(
    ({ data }, { signal }) =>
      new Promise((resolve, reject) => {
        const cancel = () => reject(new Fault('cancelled', ''));
        if (signal.aborted) return cancel();
        signal.addEventListener('abort', cancel);
        started.push({ cost: data.costs[0], resolve, reject, signal });
      }),
  );
});
afterEach(() => jest.useRealTimers());

test('calls on the same data share one job, also after it has ended', async () => {
  const calls = [call(1), call(1), call(2)];
  await wait();
  started[0].resolve('one');
  started[1].resolve('two');
  expect(await Promise.all(calls.map(({ outcome }) => outcome))).toEqual(['one', 'one', 'two']);
  expect(await call(1).outcome).toBe('one');
  expect(startedCosts()).toEqual([1, 2]);
});

test('a job outlives a cancelled caller, and ends with its last', async () => {
  const [first, second] = [call(1), call(1)];
  await wait();
  first.cancel();
  expect([await first.outcome, started[0].signal.aborted]).toEqual(['cancelled', false]);
  second.cancel();
  expect(started[0].signal.aborted).toBe(true);

  const again = call(1);
  await wait();
  started[1].resolve('anew');
  expect(await again.outcome).toBe('anew');
});

test('a job that is cancelled while it waits never starts', async () => {
  const [, , third] = [1, 2, 3, 4].map(call);
  third.cancel();
  await wait();
  started[0].resolve();
  await wait();
  expect(startedCosts()).toEqual([1, 2, 4]);
});

test('quick jobs pass long ones, and the number of threads stays bounded', async () => {
  for (let cost = 1; cost <= 9; cost++) call(cost);
  await wait();
  expect(startedCosts()).toEqual([1, 2]);
  await wait(1000);
  expect(startedCosts()).toEqual([1, 2, 3, 4]);
  await wait(60_000);
  expect(started).toHaveLength(6);
  started[0].resolve();
  await wait();
  expect(started).toHaveLength(7);
});

test('a fault in the data is remembered, and a crash is not', async () => {
  [1, 2].forEach(call);
  await wait();
  started[0].reject(new Fault('bad-data', ''));
  started[1].reject(new Fault('worker-crashed', ''));
  await wait();
  expect(await call(1).outcome).toBe('bad-data');
  call(2);
  await wait();
  expect(startedCosts()).toEqual([1, 2, 2]);
});

test('only recent results are kept', async () => {
  for (const cost of [...Array(40).keys(), 39, 0]) {
    call(cost);
    await wait();
    started.at(-1).resolve();
    await wait();
  }
  expect(startedCosts().slice(39)).toEqual([39, 0]);
});
