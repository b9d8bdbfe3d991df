/** A run must not start on the old value of a field whose new one is still being checked, or was refused. */

const pending = new Set<Promise<unknown>>();

export function track(commit: Promise<unknown>): void {
  pending.add(commit);
  void commit.finally(() => pending.delete(commit));
}

/** Acts once every field is saved. Where one was refused, it leads the user there instead. */
export async function whenFieldsAreSound(act: () => void): Promise<void> {
  if (pending.size > 0) {
    await Promise.all(pending);
    // The refusal is drawn first.
    await new Promise((resume) => setTimeout(resume));
  }
  const refused = document.querySelector<HTMLElement>('#panel [aria-invalid=true]');
  if (!refused || refused.closest('form')) return act();
  refused.focus();
  refused.scrollIntoView({ block: 'center' });
}
