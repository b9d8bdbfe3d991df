/**
 * Follows references back from the model's cells, loading as it goes, to tell the cells that cannot depend on decisions
 * or inputs from those that may. It goes breadth first, so that all sheets at one remove come in one round trip.
 */
import { areaSize, overlap, type Area } from '../address';
import { isComputed, type Formulas } from '../syntax/formulas';
import { CURRENCY } from '../values/number-text';
import { Blocks, seriesOf, SHORT_STRETCH } from './blocks';
import { type Entry, type Sheet } from './cell-store';

export const enum Influence {
  /** Not yet known, or on a circle of references. */
  Open,
  None,
  Possible,
  /** Possible, from a decision or input cell that is still empty. */
  FromBlank,
  /** Possible, and Excel's saved value was computed from other numbers than ours. */
  Unchecked,
}

/** A formula or a block of cells. */
class Vertex {
  influence = Influence.Open;
  /** Precedents that are open, and one more until all precedents have been seen. */
  waiting = 1;
  dependents: Vertex[] = [];
  /** Whether a number stored as text is among the precedents, however far back. Kept only while beyond influence. */
  meetsText = false;
}

/** `$10`, `EUR 10` or `10 kg`, but not a code such as `SKU 10` or `10A`. */
const NUMBER_AS_TEXT = new RegExp(
  String.raw`^[^\p{L}\d]*(${CURRENCY}[^\p{L}\d]*)?\d\P{L}*(${CURRENCY}|\s\p{L}{1,6}\.?)?\s*$`,
  'iu',
);

export class Survey {
  private readonly vertices: (Vertex | undefined)[] = [];
  private readonly blocks = new Blocks<Vertex>();
  /** The precedent of all computed references, which could point anywhere. */
  private readonly anywhere = new Vertex();
  private readonly root = new Vertex();
  private readonly visited: Entry[] = [];
  private formulasToVisit: Entry[] = [];
  private areasToVisit: { readonly vertex: Vertex; readonly sheet: Sheet; readonly area: Area }[] = [];
  private unfinished: Vertex[] = [];

  constructor(private readonly formulas: Formulas) {
    this.anywhere.influence = this.root.influence = Influence.Possible;
  }

  /** Declares a cell a source of influence, whatever it holds. */
  mark(entry: Entry, influence: Influence): void {
    this.raise((this.vertices[entry.id] ??= new Vertex()), influence);
    this.raise(this.anywhere, influence);
  }

  /** `Open` until the cell has been included and the survey finished. */
  influence(entry: Entry): Influence {
    return this.vertices[entry.id]?.influence ?? (isComputed(entry) ? Influence.Open : Influence.None);
  }

  /** Whether a constant may have been added up from cells of which one holds a number as text. */
  meetsText(entry: Entry): boolean {
    return this.vertices[entry.id]?.meetsText ?? false;
  }

  /** The formulas reached so far for which no saved value can stand. */
  toCompute(): Entry[] {
    return this.visited.filter((entry) => entry.value === undefined || this.influence(entry) !== Influence.None);
  }

  include(area: Area): void {
    this.refer(this.root, area);
  }

  /** Goes as far as the loaded cells allow, and tells whether that was all. */
  advance(): boolean {
    for (let progress = true; progress;) {
      const areas = this.areasToVisit;
      this.areasToVisit = [];
      for (const job of areas) {
        if (job.sheet.missingTiles(job.area).length > 0) this.areasToVisit.push(job);
        else this.visitArea(job.vertex, job.sheet, job.area);
      }
      const blocked = this.areasToVisit;
      this.areasToVisit = [];
      progress = this.formulasToVisit.length > 0;
      for (let entry; (entry = this.formulasToVisit.pop());) this.visitFormula(entry);
      this.areasToVisit = blocked.concat(this.areasToVisit);
    }
    if (this.areasToVisit.length > 0) return false;
    // What is still open lies on or behind a circle. Evaluation tells whether the circle is ever taken.
    const circular = this.formulas.store.outline.iterativeCalculation ? Influence.None : Influence.Possible;
    for (const vertex of this.unfinished) if (vertex.influence === Influence.Open) vertex.influence = circular;
    this.unfinished = [];
    return true;
  }

  async finish(): Promise<void> {
    while (!this.advance()) await this.formulas.store.load(this.areasToVisit.map(({ area }) => area));
  }

  private create(): Vertex {
    const vertex = new Vertex();
    this.unfinished.push(vertex);
    return vertex;
  }

  private visitFormula(entry: Entry): void {
    const vertex = this.vertices[entry.id]!;
    this.visited.push(entry);
    this.formulas.visitPrecedents(entry, {
      area: (area) => this.refer(vertex, area),
      computed: () => this.link(vertex, this.anywhere),
    });
    this.release(vertex);
  }

  private refer(vertex: Vertex, whole: Area): void {
    const sheet = this.formulas.store.sheet(whole.sheet);
    const area = sheet && overlap(whole, { ...whole, top: 0, left: 0, bottom: sheet.lastRow, right: sheet.lastColumn });
    if (!area) return;
    if (areaSize(area) <= SHORT_STRETCH) {
      vertex.waiting++;
      return this.schedule(vertex, sheet, area);
    }
    const { name, down, start, end } = seriesOf([area]);
    const block = this.blocks.fold(name, start, end, {
      walk: (from, to) => {
        const part = this.create();
        this.schedule(
          part,
          sheet,
          down ? { ...area, top: from, bottom: to - 1 } : { ...area, left: from, right: to - 1 },
        );
        return part;
      },
      join: (parts) => {
        const joined = this.create();
        for (const part of parts) this.link(joined, part);
        this.release(joined);
        return joined;
      },
    });
    this.link(vertex, block);
  }

  private schedule(vertex: Vertex, sheet: Sheet, area: Area): void {
    if (sheet.missingTiles(area).length > 0) this.areasToVisit.push({ vertex, sheet, area });
    else this.visitArea(vertex, sheet, area);
  }

  private visitArea(vertex: Vertex, sheet: Sheet, area: Area): void {
    sheet.forEachEntry(area, (entry) => {
      let precedent = this.vertices[entry.id];
      if (!precedent && isComputed(entry)) {
        precedent = this.vertices[entry.id] = this.create();
        this.formulasToVisit.push(entry);
      }
      if (precedent) this.link(vertex, precedent);
      if (typeof entry.value === 'string') vertex.meetsText ||= NUMBER_AS_TEXT.test(entry.value);
    });
    this.release(vertex);
  }

  private link(vertex: Vertex, precedent: Vertex): void {
    vertex.meetsText ||= precedent.meetsText;
    if (precedent.influence === Influence.None || vertex === this.root) return;
    precedent.dependents.push(vertex);
    if (precedent.influence === Influence.Open) vertex.waiting++;
    else this.raise(vertex, precedent.influence);
  }

  /** One thing less to wait for. A vertex that waits for nothing and was not raised is beyond influence. */
  private release(first: Vertex): void {
    const released = [first];
    for (const vertex of released) {
      if (--vertex.waiting > 0 || vertex.influence !== Influence.Open) continue;
      vertex.influence = Influence.None;
      for (const dependent of vertex.dependents) {
        dependent.meetsText ||= vertex.meetsText;
        released.push(dependent);
      }
      vertex.dependents = [];
    }
  }

  private raise(first: Vertex, influence: Influence): void {
    if (first.influence >= influence) return;
    const reached = [first];
    for (const vertex of reached) {
      if (vertex.influence >= influence) continue;
      vertex.influence = influence;
      for (const dependent of vertex.dependents) reached.push(dependent);
    }
  }
}
