import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { choose, dismiss } from '../actions/moving';
import type { Question } from '../state/state';
import { Button } from './controls/button';
import { CellLinks } from './controls/cell-link';

/** The focus goes to the first choice that loses nothing, which may be Cancel. */
export function QuestionDialog({ title, text, cells, choices }: Question): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const safe = [...choices, undefined].findIndex((choice) => !choice?.final);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelectorAll<HTMLElement>('.choices button')[safe]?.focus();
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
            <Button look={index === safe ? 'primary' : 'plain'} onClick={() => choose(choice)}>
              {choice.label}
            </Button>
          ))}
          <Button onClick={dismiss}>Cancel</Button>
        </div>
      </div>
    </dialog>
  );
}
