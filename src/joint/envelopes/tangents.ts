/** The points at which a convex function has its tangents. They serve all regions, as each tangent holds in any. */
export class TangentPoints {
  private readonly points: number[] = [];

  constructor(readonly size: number) {}

  /** Takes the place of the farthest one once all places are used. False if it is there already. */
  add(point: number): boolean {
    const { points } = this;
    if (points.includes(point) || !Number.isFinite(point)) return false;
    const distance = (k: number): number => Math.abs(points[k] - point);
    const farthest = points.reduce((best, _, k) => (distance(k) > distance(best) ? k : best), 0);
    points[points.length < this.size ? points.length : farthest] = point;
    return true;
  }

  /** Point k, or where that is unused or outside the range, one of a row spread over the range. */
  within(k: number, low: number, high: number): number {
    const point = this.points[k];
    if (point > low && point < high) return point;
    const share = (((k + 1) * Math.SQRT1_2) % 1) * 0.9 + 0.05;
    if (high - low < Infinity) return low + share * (high - low);
    const reach = 4 ** (k % 6) / 4;
    if (low > -Infinity) return low + reach * Math.max(1, Math.abs(low));
    return high < Infinity ? high - reach * Math.max(1, Math.abs(high)) : k % 2 ? reach : -4 * reach;
  }
}
