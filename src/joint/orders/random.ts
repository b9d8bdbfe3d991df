/** Whole numbers below a limit, the same on every run (Lehmer's generator). */
export function randomBelow(): (limit: number) => number {
  let state = 1;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}
