/** Reads the sections of a file in CPLEX's LP format, refusing whatever it cannot honour. */
import type { Sense } from '../../lp/program';
import { shown } from '../loading/text-reader';
import type { Note } from '../model';
import { INFINITE_LIMIT, type ListedColumn, type ListedRow, type Listing } from '../mps/listing';
import { lpFault, type Token } from './tokens';

const ROW_TYPES: Readonly<Record<string, string>> = { '<=': 'L', '>=': 'G', '=': 'E' };
const mirrored = (relation: string): string => (relation === '<=' ? '>=' : relation === '>=' ? '<=' : relation);

export class LpReader implements Listing {
  readonly name = '';
  readonly sense: Sense;
  readonly objective: ListedRow;
  readonly rows = new Map<string, ListedRow>();
  readonly columns = new Map<string, ListedColumn>();
  readonly notes: Note[] = [];

  private at = 0;
  private readonly binaries: ListedColumn[] = [];

  private readonly readers: Readonly<Record<string, (() => void) | undefined>> = {
    constraints: () => this.readConstraint(),
    bounds: () => this.readBound(),
    general: () => void (this.variable().integer = true),
    binary: () => void this.binaries.push(this.variable()),
  };

  constructor(private readonly tokens: readonly Token[]) {
    if (this.sees('section', 'several objectives')) this.refuse('several objectives');
    const sense = this.take('section', 'max') ?? this.take('section', 'min');
    if (!sense)
      this.fail("a file in CPLEX's LP format starts with Minimize or Maximize. That of lp_solve is not read.");
    this.sense = sense === 'max' ? 'max' : 'min';
    this.objective = { name: this.take('label') ?? 'Objective', type: 'N' };
    this.objective.rhs = -this.readSum(this.objective);
    while (!this.take('section', 'end')) {
      const section = this.take('section') ?? this.expected('+, - or a section such as Subject To');
      if (section === 'max' || section === 'min') this.refuse('several objectives');
      // Some writers add the heading of every section, also of empty ones.
      while (!this.sees('section')) (this.readers[section] ?? this.refuse(section))();
    }
    if (this.columns.size === 0) this.fail('there are no variables. Name some in the objective or in a constraint.');
    for (const column of this.binaries) {
      Object.assign(column, {
        integer: true,
        lower: Math.max(column.lower ?? 0, 0),
        upper: Math.min(column.upper ?? 1, 1),
      });
    }
  }

  private fail(problem: string, code?: string): never {
    throw lpFault((this.tokens[this.at] ?? this.tokens.at(-1))?.line ?? 1, problem, code);
  }

  private refuse(what: string): never {
    if (this.at === this.tokens.length) this.expected('End');
    this.fail(`Thetapath cannot solve a model with ${what}. Restate it with linear rows.`, 'unsupported-lp');
  }

  private expected(what: string): never {
    const found = this.tokens[this.at] as Token | undefined;
    if (!found) this.fail('the file ends without End, so it may have been cut short.');
    this.fail(`${what} must come before ${found.kind === 'section' ? 'this section' : shown(found.text)}.`);
  }

  private sees(kind: Token['kind'], text?: string, ahead = 0): boolean {
    const token = this.tokens[this.at + ahead] as Token | undefined;
    return token?.kind === kind && (text === undefined || token.text === text);
  }

  private take(kind: Token['kind'], text?: string): string | undefined {
    return this.sees(kind, text) ? this.tokens[this.at++].text : undefined;
  }

  /** 1 or -1, or nothing where no sign stands. */
  private sign(): number | undefined {
    let sign: number | undefined;
    while (this.sees('sign', '+') || this.sees('sign', '-')) sign = (sign ?? 1) * (this.take('sign') === '-' ? -1 : 1);
    return sign;
  }

  private variable(): ListedColumn {
    const name = this.take('name') ?? this.expected('a variable');
    let column = this.columns.get(name);
    if (!column) this.columns.set(name, (column = { name, entries: new Map(), hessian: new Map(), integer: false }));
    return column;
  }

  private limit(): number {
    const value = (this.sign() ?? 1) * Number(this.take('number') ?? this.expected('a number'));
    return Math.abs(value) >= INFINITE_LIMIT ? value * Infinity : value;
  }

  private coefficient(): number {
    const value = Number(this.take('number') ?? 1);
    if (value >= INFINITE_LIMIT) this.fail(`${value} is too large for a coefficient. Keep it below 1e20.`);
    return value;
  }

  /** Enters the terms into the row, and returns the sum of those without a variable. */
  private readSum(row: ListedRow): number {
    let constant = 0;
    const starts = this.sees('name') || this.sees('number') || this.sees('sign', '[');
    for (let sign = this.sign() ?? (starts ? 1 : undefined); sign !== undefined; sign = this.sign()) {
      if (this.take('sign', '[')) {
        if (row !== this.objective) this.refuse('quadratic constraints');
        this.readProducts(sign);
        continue;
      }
      const [hasNumber, value] = [this.sees('number'), sign * this.coefficient()];
      if (hasNumber && !this.take('sign', '*') && !this.sees('name')) constant += value;
      else {
        const { entries } = this.variable();
        entries.set(row, (entries.get(row) ?? 0) + value);
      }
    }
    return constant;
  }

  /** `[ 2 x ^ 2 + 3 x * y ] / 2`, from after its opening bracket. */
  private readProducts(outerSign: number): void {
    const products: [ListedColumn, ListedColumn, number][] = [];
    while (!this.take('sign', ']')) {
      const sign = this.sign() ?? (products.length === 0 ? 1 : this.expected('+, - or ]'));
      const [value, first] = [outerSign * sign * this.coefficient(), this.variable()];
      if (this.take('sign', '*')) products.push([first, this.variable(), value]);
      else if (this.take('sign', '^') && this.take('number', '2')) products.push([first, first, value]);
      else this.expected('^ 2, or * and a second variable,');
    }
    if (!(this.take('sign', '/') && this.take('number', '2'))) this.expected('/ 2');
    for (const [first, second, value] of products) {
      first.hessian.set(second, (first.hessian.get(second) ?? 0) + value / 2);
      second.hessian.set(first, (second.hessian.get(first) ?? 0) + value / 2);
    }
  }

  /** The `3 <=` that may lead a constraint or a bound, as the relation that holds with the number on the right. */
  private leadingLimit(): [relation: string, limit: number] | undefined {
    const signs = Number(this.sees('sign', '+') || this.sees('sign', '-'));
    if (!this.sees('number', undefined, signs) || !this.sees('relation', undefined, signs + 1)) return undefined;
    // In "0 >= 5" the first number is all of the left side.
    const next = signs + 2 + Number(this.sees('sign', undefined, signs + 2));
    if (this.sees('number', undefined, next) && !this.continuesLine(next + 1)) return undefined;
    const limit = this.limit();
    return [mirrored(this.take('relation')!), limit];
  }

  private continuesLine(ahead = 0): boolean {
    const [last, next] = [this.tokens[this.at + ahead - 1], this.tokens[this.at + ahead] as Token | undefined];
    return next?.line === last.line && next.kind !== 'label';
  }

  /** The limits that stand before and after whatever `readMiddle` reads. */
  private limitsAround(readMiddle: () => void): [relation: string, limit: number][] {
    const leading = this.leadingLimit();
    readMiddle();
    const relation = this.take('relation');
    if (!relation) return leading ? [leading] : this.expected('+, -, <=, >= or =');
    const limits: [string, number][] = [...(leading ? [leading] : []), [relation, this.limit()]];
    if (leading && (relation === '=' || leading[0] !== mirrored(relation))) {
      this.fail('two limits must enclose a range, as in 1 <= x <= 5.');
    }
    return limits;
  }

  private readConstraint(): void {
    const label = this.take('label');
    if (label !== undefined && this.rows.has(label))
      this.fail(`there is already a row ${shown(label)}. Rename one of them.`);
    // No label has a space.
    const row: ListedRow = { name: label ?? `Constraint ${this.rows.size + 1}`, type: 'N' };
    this.rows.set(row.name, row);
    let constant = 0;
    const limits = this.limitsAround(() => (constant = this.readSum(row)));
    if (this.sees('sign', '->')) this.refuse('indicator constraints');
    if (this.continuesLine()) this.fail('the right side must be one number. Move the other terms to the left side.');
    const finite = limits.filter(([relation, limit]) => this.limits(row.name, relation, limit));
    if (finite.length === 0) return;
    const [relation, limit] = finite[0];
    Object.assign(row, { type: ROW_TYPES[relation], rhs: limit - constant });
    if (finite.length === 1) return;
    row.range = (relation === '>=' ? 1 : -1) * (finite[1][1] - limit);
    if (row.range < 0) this.fail(`the lower limit of ${shown(row.name)} lies above its upper one. Swap them.`);
  }

  /** False for an infinite limit that every value meets. */
  private limits(name: string, relation: string, limit: number): boolean {
    if (Number.isFinite(limit)) return true;
    if (relation !== (limit > 0 ? '<=' : '>=')) this.fail(`${shown(name)} needs a finite limit.`);
    return false;
  }

  private readBound(): void {
    if (this.sees('name', undefined, 1) && /^free$/i.test(this.tokens[this.at + 1].text)) {
      Object.assign(this.variable(), { lower: -Infinity, upper: Infinity });
      this.at++;
      return;
    }
    let column!: ListedColumn;
    for (const [relation, limit] of this.limitsAround(() => (column = this.variable()))) {
      this.limits(column.name, relation, limit);
      if (relation !== '<=') column.lower = limit;
      if (relation !== '>=') column.upper = limit;
    }
  }
}
