import { loadOutlining } from './late-code';
import { perform } from './turns';

/** Draws the model's outlines on its sheets afresh, or removes them. */
export function showOutlines(shown: boolean): void {
  void perform(shown ? 'Outlining the model' : 'Removing the outlines', async () => {
    const { outlineModel, removeOutlines } = await loadOutlining();
    await (shown ? outlineModel() : removeOutlines());
  });
}
