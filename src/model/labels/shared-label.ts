/** The labels of this many cells are enough to see what all have in common. */
const LABELS_COMPARED = 50;

export function someOf<Cell>(cells: readonly Cell[]): Cell[] {
  const step = Math.ceil(cells.length / LABELS_COMPARED);
  return cells.filter((_, at) => at % step === 0);
}

/** The words that the labels of a range's cells share, and the range: "Capacity (B4:B7)". Else its `title`. */
export function sharedLabel(labels: readonly string[], range: string, title?: string): string {
  const [first, ...others] = labels.map((label) => label.replace(/ ?\([^()]*[A-Z]\d+\)$/, '').split(/\s+/));
  const shared = first.filter(
    (word, at) =>
      at === first.lastIndexOf(word) && !word.includes('!') && others.every((words) => words.includes(word)),
  );
  const common = shared.join(' ').replace(/(?:[\s,:;/-]|\b(?:of|at|in|for|from|to|on)$)+$|^[\s,:;/-]+/g, '');
  const name = /\p{L}{2}/u.test(common) ? common : title;
  return name ? `${name} (${range})` : `All of ${range}`;
}
