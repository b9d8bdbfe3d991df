/**
 * The reformulation-linearization technique (Sherali and Adams): the slack of a row, times a column's distance from a
 * bound or times the slack of another row, is never negative, and is linear in products that have columns already.
 */
import { SumColumn } from '../../rewrite/forms/sum';
import { intervals as I, isPower, powerCurve } from '../../model/parametric';
import type { Ranges } from '../../rewrite/ranges';
import { Push, type Rewritten, type Row, type Tie } from '../../rewrite/rewritten';
import type { Envelope, WriteRow } from './envelope';

/** Beyond these the LP grows faster than its bound. */
const MOST_NEW_PRODUCTS = 1500;
const MOST_ENTRIES = 40_000;

/** The column of each product, by its two factors. */
class Products {
  readonly partners = new Map<number, Map<number, number>>();
  /** Products that the model does not need for itself. Nothing pushes them. */
  readonly added: Tie[] = [];
  /** The product columns that a new row leans on. */
  readonly used = new Set<number>();

  constructor(
    private readonly ranges: Ranges,
    ties: readonly Tie[],
  ) {
    for (const tie of ties) {
      if (tie.kind === 'product') this.record(tie.first, tie.second, tie.column);
      if (tie.kind === 'curve' && isPower(tie.curve) && tie.curve.exponent === 2) {
        this.record(tie.operand, tie.operand, tie.column);
      }
    }
  }

  of(a: number, b: number): number | undefined {
    return this.partners.get(a)?.get(b);
  }

  use(a: number, b: number): number {
    const column = this.of(a, b) ?? this.add(a, b);
    this.used.add(column);
    return column;
  }

  add(first: number, second: number): number {
    const { ranges } = this;
    const square = first === second;
    const range = square ? I.power(ranges.of(first), 2) : I.multiply(ranges.of(first), ranges.of(second));
    const [column, push] = [ranges.add(range, false), Push.None];
    this.added.push(
      square
        ? { kind: 'curve', column, operand: first, curve: powerCurve(2), push }
        : { kind: 'product', column, first, second, push },
    );
    this.record(first, second, column);
    return column;
  }

  private record(a: number, b: number, column: number): void {
    for (const [own, other] of [
      [a, b],
      [b, a],
    ]) {
      if (!this.partners.has(own)) this.partners.set(own, new Map());
      this.partners.get(own)!.set(other, column);
    }
  }
}

/** A product with a sum is multiplied out where one of its terms comes up in another product too. */
function multiplyOut({ ties, definitions }: Rewritten, products: Products): void {
  const sums = new Map(definitions.flatMap((own) => (own instanceof SumColumn ? [[own.column, own.operands]] : [])));
  const lists = ties.flatMap((tie) => {
    if (tie.kind !== 'product') return [];
    const [factor, sum] = sums.has(tie.second) ? [tie.first, tie.second] : [tie.second, tie.first];
    return sums.has(factor) ? [] : [{ factor, terms: sums.get(sum) ?? [sum] }];
  });
  const uses = new Map<string, number>();
  for (const { factor, terms } of lists) {
    for (const term of terms) uses.set(`${factor} ${term}`, (uses.get(`${factor} ${term}`) ?? 0) + 1);
  }
  for (const { factor, terms } of lists) {
    if (products.added.length + terms.length > MOST_NEW_PRODUCTS) continue;
    if (!terms.some((term) => uses.get(`${factor} ${term}`)! > 1)) continue;
    for (const term of terms) if (products.of(factor, term) === undefined) products.add(factor, term);
  }
}

/** limit − Σ values · x[columns] ≥ 0. */
interface Slack {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly limit: number;
}

function slacksOf({ columns, values, lower, upper }: Row): Slack[] {
  const slacks = [
    { columns, values, limit: upper },
    { columns, values: values.map((value) => -value), limit: -lower },
  ];
  return slacks.filter(({ limit }) => limit < Infinity);
}

/** The columns that have no product with the factor are taken at their bounds. */
function timesBounds({ columns, values, limit }: Slack, factor: number, products: Products): Envelope {
  const kept = [...columns.keys()].filter((k) => products.of(factor, columns[k]) !== undefined);
  const others = [...columns.keys()].filter((k) => products.of(factor, columns[k]) === undefined);
  const pattern = [factor, ...kept.map((k) => products.use(factor, columns[k])), ...kept.map((k) => columns[k])];
  const write = ({ lower, upper }: Ranges, row: WriteRow): void => {
    const room = others.reduce((left, k) => left - values[k] * (values[k] > 0 ? lower : upper)[columns[k]], limit);
    for (const [sign, bound] of [
      [1, lower[factor]],
      [-1, upper[factor]],
    ]) {
      const entries = [
        sign * room,
        ...kept.map((k) => -sign * values[k]),
        ...kept.map((k) => sign * bound * values[k]),
      ];
      row(pattern, entries, sign * bound * room, Infinity);
    }
  };
  return { write };
}

const fixedRow = (columns: number[], values: number[], lower: number, upper: number): Envelope => ({
  write: (_, row) => row(columns, values, lower, upper),
});

function equationTimes({ columns, values, upper }: Row, factor: number, products: Products): Envelope {
  return fixedRow([...columns.map((column) => products.use(factor, column)), factor], [...values, -upper], 0, 0);
}

function timesSlack(a: Slack, b: Slack, products: Products): Envelope {
  const columns = [...a.columns, ...b.columns, ...a.columns.flatMap((i) => b.columns.map((j) => products.use(i, j)))];
  const values = [
    ...a.values.map((value) => -value * b.limit),
    ...b.values.map((value) => -value * a.limit),
    ...a.values.flatMap((p) => b.values.map((q) => p * q)),
  ];
  return fixedRow(columns, values, -a.limit * b.limit, Infinity);
}

export interface RowProducts {
  readonly envelopes: readonly Envelope[];
  /** Ties for the products that were added. Their columns were added to the ranges. */
  readonly added: readonly Tie[];
  readonly used: ReadonlySet<number>;
}

export function rowProducts(rewritten: Rewritten): RowProducts {
  const products = new Products(rewritten.ranges, rewritten.ties);
  multiplyOut(rewritten, products);
  const envelopes: Envelope[] = [];
  /** For each factor, the inequalities with all of whose columns it has a product. */
  const covered = new Map<number, Row[]>();
  const inequalities: Row[] = [];
  let entries = 0;
  for (const row of products.partners.size > 0 ? rewritten.rows : []) {
    const { columns, lower, upper } = row;
    if (columns.length < 2 || entries > MOST_ENTRIES) continue;
    const counts = new Map<number, number>();
    for (const column of columns) {
      for (const factor of products.partners.get(column)?.keys() ?? [])
        counts.set(factor, (counts.get(factor) ?? 0) + 1);
    }
    for (const [factor, known] of counts) {
      const lacksOnlySquare =
        known === columns.length - 1 && columns.includes(factor) && products.of(factor, factor) === undefined;
      if (lacksOnlySquare) products.add(factor, factor);
      const count = known + Number(lacksOnlySquare);
      if (count < 2 || (lower === upper && count < columns.length)) continue;
      entries += 4 * count;
      if (lower === upper) envelopes.push(equationTimes(row, factor, products));
      else envelopes.push(...slacksOf(row).map((slack) => timesBounds(slack, factor, products)));
      if (lower < upper && count === columns.length) covered.set(factor, [...(covered.get(factor) ?? []), row]);
    }
    if (lower < upper) inequalities.push(row);
  }
  const order = new Map(inequalities.map((row, k) => [row, k]));
  for (const row of inequalities) {
    for (const other of covered.get(row.columns[0]) ?? []) {
      if (order.get(other)! <= order.get(row)! || entries > MOST_ENTRIES) continue;
      if (!row.columns.every((factor) => covered.get(factor)?.includes(other))) continue;
      entries += row.columns.length * other.columns.length;
      for (const a of slacksOf(row)) for (const b of slacksOf(other)) envelopes.push(timesSlack(a, b, products));
    }
  }
  return { envelopes, added: products.added, used: products.used };
}
