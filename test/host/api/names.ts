import { tokenize } from '@borgar/fx';
import { Evaluation, Unknown } from '../calculation/evaluate';
import { isError, Reference } from '../calculation/values';
import { sameName, type StoredName } from '../document/book';
import { inR1C1, localized } from '../document/references';
import { invalid, notFound, refuse } from '../document/refusal';
import type { Sheet } from '../document/sheet';
import { ApiCollection, ApiObject, plainObject, type Session } from './api-object';
import { RangeApi } from './range';

function formulaFrom({ book }: Session, reference: unknown): string {
  if (reference instanceof RangeApi) {
    return reference.Address.replace(/[^!]*$/, (cells) => cells.replace(/[A-Z]+|\d+/g, '$$$&'));
  }
  const formula =
    typeof reference === 'string' && reference.startsWith('=')
      ? reference.slice(1)
      : invalid('A formula starts with =.');
  if (book.separators.decimal !== ',') return formula;
  // Desktop Excel then wants the user's list separator between areas too.
  let depth = 0;
  const english = tokenize(formula).map(({ value }) => {
    depth += Number(value === '(' || value === '{') - Number(value === ')' || value === '}');
    if (depth === 0 && value === ',') invalid('Areas are joined by ;');
    return depth === 0 && value === ';' ? ',' : value;
  });
  return english.join('');
}

export class NamesApi extends ApiCollection<NameApi> {
  constructor(
    private readonly session: Session,
    private readonly sheet?: Sheet,
  ) {
    super();
  }

  /** Some versions of Excel list the workbook's names among a sheet's, so the simulation does. */
  items() {
    const listed = this.session.book.names.filter(({ sheet }) => sheet === this.sheet || !sheet);
    return listed.map((name) => new NameApi(this.session, name));
  }

  protected override find(key: string) {
    const name = this.session.book.names.find(
      ({ id, name, sheet }) => id === key || (sheet === this.sheet && sameName(name, key)),
    );
    return name && new NameApi(this.session, name);
  }

  Add(name: string, reference: unknown, comment = '') {
    const stored = this.session.book.addName(name, formulaFrom(this.session, reference), this.sheet);
    return new NameApi(this.session, Object.assign(stored, { comment }));
  }
}

class NameApi extends ApiObject {
  constructor(
    private readonly session: Session,
    private readonly item: StoredName,
  ) {
    super();
  }

  private get stored(): StoredName {
    return this.session.book.names.includes(this.item) ? this.item : notFound(`name ${this.item.name}`);
  }

  private evaluate(): { type: string; value: unknown } {
    const { book } = this.session;
    book.calculator.settle();
    const evaluation = new Evaluation(book, this.stored.sheet ?? book.active, 0, 0);
    try {
      const result = evaluation.formula(this.stored.formula);
      if (result instanceof Reference) return { type: 'Range', value: result.sheet.address(result.box) };
      const [value, ...more] = evaluation.matrix(result).flat();
      if (more.length) return { type: 'Array', value };
      if (isError(value)) return { type: 'Error', value: value.error };
      if (typeof value === 'number') return { type: Number.isInteger(value) ? 'Integer' : 'Double', value };
      return { type: typeof value === 'boolean' ? 'Boolean' : 'String', value };
    } catch (error) {
      if (error instanceof Unknown) return { type: 'Error', value: '#NAME?' };
      throw error;
    }
  }

  override identity() {
    return { _Id: this.item.id };
  }

  get Name() {
    return this.stored.name;
  }

  get Scope() {
    return this.stored.sheet ? 'Worksheet' : 'Workbook';
  }

  get Comment() {
    return this.stored.comment;
  }

  get Type() {
    return this.evaluate().type;
  }

  get Value() {
    return this.evaluate().value;
  }

  get ArrayValues() {
    const { book } = this.session;
    if (!this.stored.formula.startsWith('{')) refuse('ApiNotFound', 'The arrayValues of a reference can crash Excel.');
    const evaluation = new Evaluation(book, book.active, 0, 0);
    const matrix = evaluation.matrix(evaluation.formula(this.stored.formula));
    const types: Record<string, string> = { number: 'Double', string: 'String', boolean: 'Boolean', object: 'Error' };
    return plainObject({
      Values: matrix.map((line) => line.map((value) => (isError(value) ? value.error : value))),
      Types: matrix.map((line) => line.map((value) => types[typeof value])),
    });
  }

  get Formula() {
    const { separators, arraySeparators, r1c1 } = this.session.book;
    const formula = separators.decimal === ',' ? localized(this.stored.formula, arraySeparators) : this.stored.formula;
    return `=${r1c1 ? inR1C1(formula, r1c1) : formula}`;
  }

  set Formula(formula: string) {
    this.session.book.setNameFormula(this.stored, formulaFrom(this.session, formula));
  }

  get Visible() {
    return this.stored.visible;
  }

  set Visible(visible: boolean) {
    this.stored.visible = visible;
  }

  Delete() {
    this.session.book.deleteName(this.stored);
  }
}
