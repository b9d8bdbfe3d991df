import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { choose, dismiss } from '../actions/moving';
import type { Question } from '../state/state';
import { Button } from './button';
import { CellLinks } from './cell-link';

/** The first choice has the focus, so it must be one that loses nothing. */
export function QuestionDialog({ title, text, cells, choices }: Question): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('.choices button')?.focus();
    // Closing hands the focus back to the button that led here.
    return () => element?.close();
  }, []);

  return (
    <dialog ref={dialog} aria-labelledby="question-title" aria-describedby="question-text" onCancel={dismiss}>
      <div class="stack">
        <h2 id="question-title">{title}</h2>
        <p id="question-text">{text}</p>
        <CellLinks cells={cells} />
        <div class="choices">
          {choices.map((choice, index) => (
            <Button look={index === 0 ? 'primary' : 'plain'} onClick={() => choose(choice)}>
              {choice.label}
            </Button>
          ))}
          <Button onClick={dismiss}>Cancel</Button>
        </div>
      </div>
    </dialog>
  );
}
