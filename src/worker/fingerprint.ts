/**
 * A 64-bit hash of a compiled model: its numbers, its structure and the cells that they belong to. Labels, the present
 * contents of the decision cells and the options of the search are left out, because they leave the problem as it is.
 */
import { TERMS, type Model, type NodeMatrix, type Objective } from '../model/index';

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

/** Two independent multiply-and-shift lanes. */
class Hash {
  private low = 1;
  private high = 2;

  addWord(word: number): void {
    this.low = Math.imul(this.low ^ word, 0x9e3779b1);
    this.low ^= this.low >>> 15;
    this.high = Math.imul(this.high + word, 0x85ebca6b);
    this.high ^= this.high >>> 13;
  }

  addNumbers(values: ArrayLike<number>): void {
    this.addWord(values.length);
    for (let index = 0; index < values.length; index++) {
      number[0] = values[index];
      this.addWord(words[0]);
      this.addWord(words[1]);
    }
  }

  addText(text: string): void {
    this.addWord(text.length);
    for (let index = 0; index < text.length; index++) this.addWord(text.charCodeAt(index));
  }

  addMatrix(matrix?: NodeMatrix): void {
    for (const part of matrix ? [matrix.start, matrix.row, matrix.node] : [[]]) this.addNumbers(part);
  }

  addObjective({ sense, cell, constant, cost, hessian }: Objective): void {
    this.addText(sense + cell);
    this.addWord(constant);
    this.addNumbers(cost);
    this.addMatrix(hessian);
  }

  toString(): string {
    return `${this.low >>> 0}-${this.high >>> 0}`;
  }
}

export function fingerprint(model: Model): string {
  const hash = new Hash();
  const { op, first, second, third, value, varies } = model.graph;
  const { rowLower, rowUpper, columnLower, columnUpper } = model;
  // What depends on the decisions shows in the operations' nodes, without its present value.
  const given = model.operations ? value.map((number, node) => (varies[node] ? 0 : number)) : value;
  for (const part of [op, first, second, third, given, rowLower, rowUpper, columnLower, columnUpper]) {
    hash.addNumbers(part);
  }
  hash.addMatrix(model.matrix);
  hash.addObjective(model.objective);
  if (model.operations)
    hash.addNumbers([...model.operations.map(({ node }) => node), ...model.inputs.map(({ start }) => start)]);
  for (const { columns } of model.allDifferent ?? []) hash.addNumbers(columns);
  if (model.second) hash.addObjective(model.second);
  for (const { cell, planCell, integer } of model.variables) {
    hash.addText(`${cell} ${planCell} ${integer && !model.options.relax}`);
  }
  for (const { cell, relation, limit } of model.constraints) hash.addText(`${cell} ${relation} ${limit}`);
  for (const input of model.inputs) {
    hash.addText(`${input.cell} ${input.lower} ${input.upper}`);
    for (const term of [...TERMS, 'whole'] as const)
      if (input[term] !== undefined) hash.addText(`${term} ${input[term]}`);
  }
  return hash.toString();
}
