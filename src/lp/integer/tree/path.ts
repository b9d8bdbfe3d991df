/** Moves the domain from node to node, taking back only what the two do not share. */
import type { Position } from '../position';
import type { Restriction } from './queue';

export class Path {
  /** By depth: the restriction in force, and the size of the trail before it. */
  private readonly levels: Restriction[] = [];
  private readonly marks: number[] = [];

  constructor(private readonly position: Position) {}

  /** False if no better plan is left there. */
  goTo(target: Restriction | undefined): boolean {
    const { levels, marks, position } = this;
    const { domain } = position;
    const missing: Restriction[] = [];
    let shared = target;
    for (; shared && (shared.depth >= levels.length || levels[shared.depth] !== shared); shared = shared.parent)
      missing.push(shared);
    this.cutTo(shared ? shared.depth + 1 : 0);
    for (let level = missing.pop(); level; level = missing.pop()) {
      const { changes } = level;
      levels.push(level);
      marks.push(domain.trail.size);
      for (let at = 0; at < changes.length; at += 2) domain.raise(changes[at], changes[at + 1]);
      if (position.propagate()) continue;
      this.cutTo(levels.length - 1);
      return false;
    }
    return true;
  }

  /** The size of the trail before the deepest restriction. */
  get lastMark(): number {
    return this.marks.length > 0 ? this.marks[this.marks.length - 1] : 0;
  }

  private cutTo(depth: number): void {
    const { levels, marks } = this;
    if (depth >= levels.length) return;
    this.position.domain.undo(marks[depth]);
    while (levels.length > depth) {
      levels.pop();
      marks.pop();
    }
  }
}
