/** Reads the sections of an MPS file in one layout, refusing whatever it cannot honour. */
import type { Sense } from '../../lp/program';
import { shown } from '../loading/text-reader';
import type { Note } from '../model';
import { fixedFields, freeFields, MpsFault, parseNumber, sectionHeading, type DataLine, type Layout } from './lines';
import { INFINITE_LIMIT, type ListedColumn, type ListedRow, type Listing } from './listing';

const UNSUPPORTED: Readonly<Record<string, string>> = {
  SOS: 'special ordered sets',
  SETS: 'special ordered sets',
  QCMATRIX: 'quadratic constraints',
  CSECTION: 'cone constraints',
  INDICATORS: 'indicator constraints',
  GENCONS: 'general constraints',
  PWLOBJ: 'a piecewise linear objective',
  LAZYCONS: 'lazy constraints',
  USERCUTS: 'user cuts',
};

/** PuLP leaves out OBJSENSE, and says this in a comment instead. */
const SENSE_COMMENT = /^\*\s*SENSE\s*:\s*(max|min)(?:imi[sz]e)?$/i;

export class MpsSections implements Listing {
  name = '';
  sense: Sense = 'min';
  objective?: ListedRow;
  readonly rows = new Map<string, ListedRow>();
  readonly columns = new Map<string, ListedColumn>();
  readonly notes: Note[] = [];

  private line = 0;
  private section = '';
  private objectiveName?: string;
  private senseIsStated = false;
  private wholeNumbers = false;
  private readonly sets = new Map<string, Set<string>>();

  private readonly readers: Readonly<Record<string, (data: DataLine) => void>> = {
    ROWS: (data) => this.readRow(data),
    COLUMNS: (data) => this.readColumn(data),
    RHS: (data) => this.readRowNumbers(data, 'rhs'),
    RANGES: (data) => this.readRowNumbers(data, 'range'),
    BOUNDS: (data) => this.readBound(data),
    QUADOBJ: (data) => this.readProducts(data, true),
    QSECTION: (data) => this.readProducts(data, true),
    QMATRIX: (data) => this.readProducts(data, false),
  };

  constructor(
    lines: readonly string[],
    private readonly layout: Layout,
  ) {
    for (const untrimmed of lines) {
      this.line++;
      const text = untrimmed.trimEnd();
      if (this.rows.size === 0 && !this.senseIsStated) this.readSenseComment(text);
      if (text === '' || text[0] === '*' || text === '\x1a') continue;
      const heading = sectionHeading(text);
      if (this.section === 'ENDATA') this.passOver(heading?.section ?? '');
      else if (heading) this.startSection(heading.section, heading.argument);
      else this.readData(text);
    }
    if (this.section === '') this.fail('the file is empty. It needs the sections ROWS and COLUMNS.');
    if (this.section !== 'ENDATA') this.fail('the file ends without ENDATA, so it may have been cut short.');
    if (this.columns.size === 0) this.fail('there are no variables. List them in a COLUMNS section.');
    if (this.objectiveName !== undefined && !this.objective) {
      this.fail(`OBJNAME names ${shown(this.objectiveName)}, which is not among the N rows that follow it.`);
    }
  }

  private fail(problem: string, code?: string): never {
    throw new MpsFault(this.line, problem, code);
  }

  private refuse(what: string): never {
    this.fail(`Thetapath cannot solve a model with ${what}. Restate it with linear rows.`, 'unsupported-mps');
  }

  /** Remarks and hints for other solvers may follow ENDATA. A part of the model may not, as it would be lost. */
  private passOver(section: string): void {
    if ([this.readers, UNSUPPORTED].some((known) => Object.hasOwn(known, section)) || /^OBJSENSE?$/.test(section)) {
      this.fail(`the section ${section} stands after ENDATA. Remove it, or move ENDATA to the end.`);
    }
    if (this.notes.at(-1)?.code === 'mps-after-end') return;
    const message = `The text after ENDATA, from line ${this.line} on, is no part of the model and was not read.`;
    this.notes.push({ code: 'mps-after-end', message, cells: [] });
  }

  private readSenseComment(text: string): void {
    const word = SENSE_COMMENT.exec(text)?.[1];
    if (word) this.sense = /max/i.test(word) ? 'max' : 'min';
  }

  private startSection(section: string, argument: string): void {
    if (Object.hasOwn(UNSUPPORTED, section)) this.refuse(`${UNSUPPORTED[section]} (${section})`);
    if (section === 'QSECTION' && argument && this.row(argument) !== this.objective) this.refuse(UNSUPPORTED.QCMATRIX);
    if (!Object.hasOwn(this.readers, section) && !/^(NAME|OBJSENSE?|OBJNAME|ENDATA)$/.test(section)) {
      this.fail(`${shown(section)} is not a section of the MPS format. Check that this is an MPS file.`);
    }
    this.section = section;
    if (section === 'NAME') this.name = argument;
    else if (argument && section.startsWith('OBJ')) this.readData(argument);
  }

  private readData(text: string): void {
    if (this.section.startsWith('OBJSENS')) return this.readSense(text.trim());
    if (this.section === 'OBJNAME') {
      this.objectiveName = text.trim();
      this.objective = undefined;
      return;
    }
    const read = this.readers[this.section];
    if (!read) this.fail(`${shown(text.trim())} stands before ROWS. Check that this is an MPS file.`);
    const data =
      this.layout === 'fixed' ? fixedFields(text) : freeFields(text, this.section, (name) => this.columns.has(name));
    if (!data || (data.type !== '') !== (this.section === 'ROWS' || this.section === 'BOUNDS')) {
      this.fail('the fields do not start in the columns 2, 5, 15, 25, 40 and 50, as they do in the lines before.');
    }
    read(data);
  }

  private readSense(word: string): void {
    if (!/^(max|min)(imi[sz]e)?$/i.test(word)) this.fail(`OBJSENSE is ${shown(word)}. Write MAX or MIN.`);
    this.sense = /^max/i.test(word) ? 'max' : 'min';
    this.senseIsStated = true;
  }

  private readRow({ type, name, rest }: DataLine): void {
    if (!/^[NLGE]$/.test(type)) this.fail(`${shown(type)} is not a type of row. Write N, L, G or E.`);
    if (name === '' || (rest.length > 0 && rest[0][0] !== '$')) this.fail('a row needs a type and one name.');
    if (this.rows.has(name)) this.fail(`there is already a row ${shown(name)}. Rename one of them.`);
    const row = { name, type };
    this.rows.set(name, row);
    if (type === 'N' && (this.objectiveName ?? name) === name) this.objective ??= row;
  }

  private readColumn({ name, rest }: DataLine): void {
    if (/^'?MARKER'?$/i.test(rest[0] ?? '') && !this.rows.has(rest[0])) return this.readMarker(rest[1] ?? '');
    if (name === '') this.fail('the name of the column is missing.');
    let column = this.columns.get(name);
    if (!column) {
      column = { name, entries: new Map(), hessian: new Map(), integer: this.wholeNumbers };
      this.columns.set(name, column);
    }
    for (const [rowName, text] of this.pairs(rest)) {
      const row = this.row(rowName);
      if (column.entries.has(row)) this.fail(`${shown(name)} has a second entry in ${shown(rowName)}. Keep one.`);
      column.entries.set(row, this.coefficient(text));
    }
  }

  private readMarker(marker: string): void {
    if (/SOS/i.test(marker)) this.refuse(UNSUPPORTED.SOS);
    if (!/^'?INT(ORG|END)'?$/i.test(marker)) this.fail(`the marker is ${shown(marker)}. Write 'INTORG' or 'INTEND'.`);
    this.wholeNumbers = /ORG/i.test(marker);
  }

  private readRowNumbers({ name, rest }: DataLine, field: 'rhs' | 'range'): void {
    for (const [rowName, text] of this.pairs(rest)) {
      const row = this.row(rowName);
      const value = row.type === 'N' ? this.coefficient(text) : this.limit(text);
      if (!this.isFirstSet(name)) continue;
      if (row[field] !== undefined) this.fail(`${shown(rowName)} appears twice in ${this.section}. Keep one.`);
      const unreachable = row.type === 'E' || value > 0 === (row.type === 'G');
      if (!Number.isFinite(row.rhs ?? 0) || (field === 'rhs' && !Number.isFinite(value) && unreachable)) {
        this.fail(`${shown(rowName)} needs a finite right side.`);
      }
      row[field] = value;
    }
  }

  private readBound({ type, name, rest }: DataLine): void {
    if (type === 'SC' || type === 'SI') this.refuse(`semi-continuous variables (${type})`);
    if (!/^(UP|LO|FX|FR|MI|PL|BV|LI|UI)$/.test(type)) {
      this.fail(`${shown(type)} is not a type of bound. Write UP, LO, FX, FR, MI, PL, BV, LI or UI.`);
    }
    const valued = !/FR|MI|PL|BV/.test(type);
    if (rest.length > 2 || rest.length < (valued ? 2 : 1)) {
      this.fail(`a bound of type ${type} needs one column${valued ? ' and one number' : ''}.`);
    }
    const column = this.column(rest[0]);
    const value = valued ? this.limit(rest[1]) : 0;
    if (!this.isFirstSet(name)) return;
    if (/LO|LI|FX|BV/.test(type)) column.lower = value;
    if (/UP|UI|FX/.test(type)) column.upper = value;
    if (/FR|MI/.test(type)) column.lower = -Infinity;
    if (/FR|PL/.test(type)) column.upper = Infinity;
    if (type === 'BV') column.upper = 1;
    if (/BV|LI|UI/.test(type)) column.integer = true;
    if (column.lower === Infinity || column.upper === -Infinity) this.fail(`${shown(rest[0])} needs a finite bound.`);
  }

  /** QMATRIX lists both triangles, of which only the symmetric part counts; the other sections list one. */
  private readProducts({ name, rest }: DataLine, oneTriangle: boolean): void {
    const first = this.column(name);
    for (const [secondName, text] of this.pairs(rest)) {
      const second = this.column(secondName);
      if ((oneTriangle || first === second) && first.hessian.has(second)) {
        this.fail(`the product of ${shown(name)} and ${shown(secondName)} appears twice. Keep one.`);
      }
      const share = this.coefficient(text) / (oneTriangle || first === second ? 1 : 2);
      const sum = (first.hessian.get(second) ?? 0) + share;
      first.hessian.set(second, sum);
      second.hessian.set(first, sum);
    }
  }

  /** A file may hold several sets of right sides, ranges or bounds, of which the first counts. */
  private isFirstSet(name: string): boolean {
    const names = this.sets.get(this.section) ?? new Set([name]);
    this.sets.set(this.section, names);
    const [first] = names;
    if (!names.has(name)) {
      names.add(name);
      const message = `${this.section} holds several sets. The first, ${shown(first)}, was used, and not ${shown(name)}.`;
      this.notes.push({ code: 'mps-further-set', message, cells: [] });
    }
    return name === first;
  }

  private pairs(fields: readonly string[]): [string, string][] {
    const pairs: [string, string][] = [];
    for (let at = 0; at < fields.length; at += 2) {
      const name = fields[at];
      if (name[0] === '$' && !this.rows.has(name) && !this.columns.has(name)) return pairs;
      if (at + 1 === fields.length) this.fail(`a number is missing after ${shown(name)}.`);
      pairs.push([name, fields[at + 1]]);
    }
    if (pairs.length === 0) this.fail('a name and a number are missing.');
    return pairs;
  }

  private row(name: string): ListedRow {
    return this.rows.get(name) ?? this.fail(`there is no row ${shown(name)}. Add it to ROWS, or mend the name.`);
  }

  private column(name: string): ListedColumn {
    return this.columns.get(name) ?? this.fail(`there is no column ${shown(name)} in COLUMNS. Mend the name.`);
  }

  private limit(text: string): number {
    const value = parseNumber(text);
    if (Number.isNaN(value)) this.fail(`${shown(text)} is not a number. Write it like -1200.5 or 1.2e3.`);
    return Math.abs(value) >= INFINITE_LIMIT ? value * Infinity : value;
  }

  private coefficient(text: string): number {
    const value = this.limit(text);
    if (!Number.isFinite(value)) this.fail(`${shown(text)} is too large for a coefficient. Keep it below 1e20.`);
    return value;
  }
}
