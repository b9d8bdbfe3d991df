/** Evaluates one formula by walking its tree. It shares nothing with the compiler that it is used to check. */
import { type AstExpression, type CallExpression, parseA1Ref, parseStructRef } from '@borgar/fx';
import { type Book, sameName } from '../document/book';
import {
  around,
  type Box,
  boxAt,
  height,
  overlap,
  parseBox,
  size,
  tabulate,
  WHOLE_SHEET,
  width,
} from '../document/grid';
import type { Sheet } from '../document/sheet';
import { AGGREGATES } from './aggregates';
import { ELEMENTWISE, OPERATORS, UNARY_OPERATORS } from './elementwise';
import { parseFormula } from './parse';
import { broadcast, caught, fail, type Matrix, Reference, type Scalar, toNumber, type Value } from './values';

/** Thrown for a function that Excel may know and the simulation does not. */
export class Unknown extends Error {}

export class Evaluation {
  private readonly locals = new Map<string, Value>();

  constructor(
    private readonly book: Book,
    private readonly sheet: Sheet,
    private readonly row: number,
    private readonly column: number,
  ) {}

  formula(text: string): Value {
    const tree = parseFormula(text);
    if (!tree) throw new Unknown(text);
    return this.value(tree);
  }

  matrix(value: Value): Matrix {
    if (!(value instanceof Reference)) return Array.isArray(value) ? value : [[value]];
    const { sheet, box } = value;
    // Whole columns end where every sheet does, so that two of them keep the same size.
    const bottom = height(box) === height(WHOLE_SHEET) ? this.book.calculator.lastRow() : box.bottom;
    return tabulate({ ...box, bottom }, (row, column) => this.book.calculator.read(sheet, row, column));
  }

  private value(node: AstExpression | null): Value {
    return caught(() => (node ? this.evaluate(node) : null));
  }

  private operands(nodes: (AstExpression | null)[]): Matrix[] {
    return nodes.map((node) => this.matrix(this.value(node)));
  }

  private reference(node: AstExpression | null): Reference {
    const value = node && this.evaluate(node);
    return value instanceof Reference ? value : fail('#REF!');
  }

  private evaluate(node: AstExpression): Value {
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'ErrorLiteral':
        return fail(node.value);
      case 'ArrayExpression':
        return node.elements.map((row) => row.map((element) => this.value(element) as Scalar));
      case 'ReferenceIdentifier':
        return node.kind === 'table' ? this.tablePart(node.value) : this.resolve(node.value);
      case 'CallExpression':
        return this.call(node);
      case 'LetExpression':
        for (const { id, init } of node.declarations) this.locals.set(id.name.toLowerCase(), this.value(init));
        return this.value(node.body);
      case 'UnaryExpression':
        if (node.operator === '@') return this.intersect(this.value(node.arguments[0]));
        if (node.operator === '#') return this.spillOf(this.reference(node.arguments[0]));
        return broadcast(this.operands(node.arguments), UNARY_OPERATORS[node.operator]);
      case 'BinaryExpression': {
        if (node.operator in OPERATORS) return broadcast(this.operands(node.arguments), OPERATORS[node.operator]);
        if (node.operator === ',') return [this.operands(node.arguments).flat(2)];
        const [a, b] = node.arguments.map((operand) => this.reference(operand));
        return new Reference(
          a.sheet,
          node.operator === ':' ? around(a.box, b.box) : (overlap(a.box, b.box) ?? fail('#NULL!')),
        );
      }
      default:
        throw new Unknown(node.type);
    }
  }

  private resolve(text: string): Value {
    const parsed = parseA1Ref(text) ?? fail('#NAME?');
    const [sheetName] = parsed.context ?? [];
    const sheet = sheetName ? (this.book.findSheet(sheetName) ?? fail('#REF!')) : this.sheet;
    if ('range' in parsed) return new Reference(sheet, parseBox(text.slice(text.lastIndexOf('!') + 1))!);
    const local = this.locals.get(parsed.name.toLowerCase());
    if (local !== undefined) return local;
    const name = this.book.findName(parsed.name, sheet) ?? this.book.findName(parsed.name);
    return name ? this.formula(name.formula) : this.tablePart(`${parsed.name}[#Data]`);
  }

  private tablePart(text: string): Reference {
    const { table: name, columns = [], sections = [] } = parseStructRef(text) ?? fail('#NAME?');
    for (const sheet of this.book.sheets) {
      const table = sheet.tables.find((candidate) =>
        name
          ? sameName(candidate.name, name)
          : sheet === this.sheet && overlap(candidate.box, boxAt(this.row, this.column)),
      );
      if (!table) continue;
      const { box } = table;
      const rows: Record<string, Box> = {
        all: box,
        data: { ...box, top: box.top + Number(table.hasHeader), bottom: box.bottom - Number(table.hasTotals) },
        headers: { ...box, bottom: box.top },
        totals: { ...box, top: box.bottom },
        'this row': { ...box, top: this.row, bottom: this.row },
      };
      const part = (sections.length ? sections : ['data']).map((section) => rows[section]).reduce(around);
      const [left = box.left, right = columns.length ? left : box.right] = columns.map(
        (column) => box.left + table.columns.findIndex((other) => sameName(other, column)),
      );
      return new Reference(sheet, { ...part, left, right });
    }
    return fail('#NAME?');
  }

  private intersect(value: Value): Value {
    if (!(value instanceof Reference)) return this.matrix(value)[0][0];
    const { sheet, box } = value;
    const cell = boxAt(height(box) === 1 ? box.top : this.row, width(box) === 1 ? box.left : this.column);
    return new Reference(sheet, overlap(box, cell) ?? fail('#VALUE!'));
  }

  private spillOf({ sheet, box }: Reference): Reference {
    this.book.calculator.read(sheet, box.top, box.left);
    const cell = sheet.cell(box.top, box.left);
    return new Reference(sheet, size(box) === 1 && cell?.formula ? (cell.array?.box ?? box) : fail('#REF!'));
  }

  private call({ callee, arguments: nodes }: CallExpression): Value {
    const name = 'name' in callee ? callee.name.toUpperCase() : '';
    if (name === 'FORMULATEXT') {
      const { sheet, box } = this.reference(nodes[0]);
      return tabulate(box, (row, column) => {
        const formula = sheet.cell(row, column)?.formula;
        return formula === undefined ? { error: '#N/A' } : `=${formula}`;
      });
    }
    if (name === 'ROW' && nodes.length === 0) return this.row + 1;
    if (name === 'COLUMN' && nodes.length === 0) return this.column + 1;
    if (name === 'OFFSET') {
      const { sheet, box } = this.reference(nodes[0]);
      const [down, across, rows, columns] = this.operands(nodes.slice(1)).map(([[value]]) => toNumber(value));
      return new Reference(sheet, boxAt(box.top + down, box.left + across, rows || height(box), columns || width(box)));
    }
    if (name in ELEMENTWISE) return broadcast(this.operands(nodes), ELEMENTWISE[name]);
    if (name in AGGREGATES) return AGGREGATES[name](...this.operands(nodes));
    const operands = nodes.map((node) => node && this.matrix(this.value(node)));
    const result = this.book.calculator.customFunctions.valueOf(
      this.sheet.address(boxAt(this.row, this.column)),
      name,
      operands,
    );
    if (result === undefined) throw new Unknown(name);
    return result;
  }
}
