/** Something assumed or noticed that does not stop a run. */
export interface Note {
  readonly code: string;
  readonly message: string;
  readonly cells: readonly string[];
  /** A few words for the headline, where the note may change what the figures mean. */
  readonly caveat?: string;
}
