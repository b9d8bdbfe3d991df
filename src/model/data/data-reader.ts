/** Reads the single values of a model given as data, as leniently as those of a sheet. */
import { Fault } from '../../formula/fault';
import { compileText } from '../../formula/free-text';
import { Graph, ZERO, type Node } from '../../formula/graph/graph';
import { MAX_INPUTS, refuseBeyond } from '../limits';
import { checkLimits, type Limit } from '../loading/input-limits';
import { errorValue, isUnlimited, noLimit, notANumber, shown, TextReader } from '../loading/text-reader';
import type { Input, LeverCell } from '../model';
import type { ModelRequest } from '../loading/request';
import { Notes, type Place } from '../loading/notes';
import { SIDES, type Side } from '../definition/saved-inputs';
import { checkTerms, TERM_TITLES, TERMS } from '../terms/terms';
import { isBlankText, isNumberText } from '../typed/typed-numbers';
import { plainText, readNotGiven } from '../typed/typed-words';
import type { DataInput, DataValue, ModelData } from './model-data';

export const isBlank = (value: DataValue): boolean =>
  value === null || value === undefined || (typeof value === 'string' && isBlankText(value));

export const gridPlace = (name: string, row: number, column: number): Place => ({
  text: `${name} row ${row + 1}, column ${column + 1}`,
});

export type DataRequest = Pick<ModelRequest, 'levers' | 'anyStart'>;

export class DataReader {
  readonly levers: LeverCell[] = [];
  readonly graph = new Graph();
  readonly notes = new Notes();
  private readonly variables = new Map<string, Node>();
  private readonly texts: TextReader;

  constructor(
    { costs, matrix, rhs }: ModelData,
    private readonly request: DataRequest,
  ) {
    this.texts = new TextReader(this.notes, undefined, () =>
      [costs, matrix, rhs].flat(3).filter((value) => typeof value === 'string'),
    );
  }

  /** Blank is 0. */
  coefficient(value: DataValue, place: Place): Node {
    const node = isBlank(value) ? ZERO : this.node(value, place);
    if (Number.isFinite(this.graph.value[node])) return node;
    throw notANumber(value, place);
  }

  /** Where levers are wanted, gives a figure other than 0 and infinity a Tap node, named by its row and column. */
  lever(node: Node, row: string, column?: string): Node {
    if (!this.request.levers || node === ZERO || !Number.isFinite(this.graph.value[node])) return node;
    const tap = this.graph.tap(node);
    const name = column === undefined ? row : `${row} ${column}`;
    this.levers.push({ name, cell: '', node: tap, isFormula: column !== undefined && this.graph.varies[node] });
    return tap;
  }

  /** Nothing for a blank. */
  limit(value: DataValue, side: Side, place: Place): Node | undefined {
    if (isBlank(value) || readNotGiven(value)) return undefined;
    const worded =
      typeof value === 'string' && !this.variables.has(value.toLowerCase())
        ? this.texts.limit(value, side, place)
        : undefined;
    const node = this.node(worded ?? value, place);
    if (!isUnlimited(this.graph.value[node]) || this.graph.varies[node]) return node;
    if (Math.sign(this.graph.value[node]) === Math.sign(noLimit(side))) return this.graph.constant(noLimit(side));
    throw new Fault('bad-limit', `${place.text} holds ${shown(value)}, a limit that nothing can meet. Check its sign.`);
  }

  inputs(given: readonly DataInput[]): Input[] {
    refuseBeyond(MAX_INPUTS, given.length, 'inputs');
    const inputs = given.flatMap((input, row) => (isSpacer(input, row) ? [] : this.input(input, row)));
    inputs.forEach(({ name, start }, position) => {
      if (this.variables.has(name.toLowerCase()))
        throw new Fault('bad-input', `Two inputs are called ${name}. Give each a name of its own.`);
      this.variables.set(name.toLowerCase(), this.lever(this.graph.input(position, start), name));
    });
    return inputs;
  }

  private input(input: DataInput, row: number): Input {
    const name = typeof input.name === 'string' ? plainText(input.name) : '';
    if (!/^[\p{L}_$\\][\p{L}\p{M}\p{N}_.$]*$/u.test(name)) {
      throw new Fault(
        'bad-input',
        `inputs row ${row + 1} has ${shown(input.name)} for a name. Give a name that formulas can use, without spaces, such as extra_speed.`,
      );
    }
    const [lower, upper] = SIDES.map((side, at): Limit | undefined => {
      const node = this.limit(input[side], side, gridPlace('inputs', row, at + 2));
      return node === undefined ? undefined : { value: this.graph.value[node] };
    });
    const start = this.graph.value[this.coefficient(input.start, gridPlace('inputs', row, 1))];
    const range = checkLimits({ text: name }, start, { lower, upper }, this.request.anyStart);
    const stated = TERMS.filter((term) => !isBlank(input[term]) && !readNotGiven(input[term])).map((term) => {
      const node = this.coefficient(input[term], { text: `The ${TERM_TITLES[term]} of ${name}` });
      return [term, { value: this.graph.value[node] }];
    });
    const terms = checkTerms({ text: name }, Object.fromEntries(stated), range.upper - range.lower);
    return { name, cell: '', ...range, ...terms, ...(input.integer && { whole: true }) };
  }

  private node(value: DataValue, place: Place): Node {
    if (typeof value === 'object' && value?.error) throw errorValue(value.error, place);
    if (typeof value === 'number' && !Number.isNaN(value)) return this.graph.constant(value);
    if (typeof value !== 'string') throw notANumber(value, place);
    const text = value.trim().replace(/^\{(=.*)\}$/s, '$1');
    const number = this.variables.has(text.toLowerCase()) ? undefined : this.texts.number(text, place);
    if (number !== undefined) return this.graph.constant(number);
    this.graph.currentCell = () => place.text;
    const node = compileText(text, this.graph, this.variables, place.text);
    if (!Number.isNaN(this.graph.value[node])) return node;
    throw new Fault(
      'error-value',
      `${place.text} holds ${shown(value)}, which gives an error at the starting inputs. Correct it, or start elsewhere.`,
    );
  }
}

/** An empty row, in which a blank may have arrived as 0, or headings in the first. */
function isSpacer({ name, start, lower, upper }: DataInput, row: number): boolean {
  const isWord = (value: DataValue): boolean =>
    typeof value === 'string' && /\p{L}/u.test(value) && !isNumberText(value);
  return (
    [name, start, lower, upper].every((value) => isBlank(value) || value === 0) ||
    (row === 0 && [start, lower, upper].every(isWord))
  );
}
