import { loadOutlining } from './late-code';
import { perform } from './turns';

/** Draws the model's outlines on its sheets afresh, or removes them. */
export function showOutlines(shown: boolean): void {
  void perform(shown ? 'Outlining the model' : 'Removing the outlines', async () => {
    const { outlineModel, removeOutlines } = await loadOutlining();
    await (shown ? outlineModel() : removeOutlines());
  });
}

declare module '../state/state' {
  interface PaneState {
    /** Whether any sheet has the outlines of a model on it. */
    readonly outlined?: boolean;
  }
}
