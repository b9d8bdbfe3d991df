import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { cellAddress, parseArea, type CellDefinition, type ConstraintDefinition } from '../../../model/index';
import { isMark } from '../../../model/definition/read-definition';
import type { ModelSummary } from '../../../worker/index';
import { ConstraintFault, removeConstraint, saveConstraint } from '../../actions/constraints';
import { setPicking } from '../../actions/moving';
import { asFault, showFailure } from '../../actions/turns';
import { Button } from '../controls/button';
import { Field, Select } from '../controls/fields';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';

type Relation = ConstraintDefinition['relation'];
type Labels = ModelSummary['labels'];

const SIGNS: Readonly<Record<Relation, string>> = {
  '<=': '≤',
  '=': '=',
  '>=': '≥',
  int: 'whole numbers',
  bin: '0 or 1',
  dif: 'all different',
  unknown: '?',
};
const CHOICES = {
  '<=': '≤ at most',
  '=': '= exactly',
  '>=': '≥ at least',
  int: 'Whole numbers',
  bin: '0 or 1',
  dif: 'All different',
};

const wording = ({ left, relation, right }: ConstraintDefinition): string =>
  `${left} ${SIGNS[relation]} ${right}`.trim();

/** The user's words for the first and the last of its cells. */
function labelOf({ left, relation }: ConstraintDefinition, home: string, labels: Labels): string | undefined {
  const area = parseArea(left, home);
  if (!area || isMark(relation)) return undefined;
  const [first, last] = [
    [area.top, area.left],
    [area.bottom, area.right],
  ].map(([row, column]) => {
    const cell = cellAddress({ sheet: area.sheet, row, column });
    return cell.endsWith(labels[cell] ?? '') ? undefined : labels[cell];
  });
  return first && first !== last ? `${first} … ${last ?? ''}` : first;
}

function Editor({ original, onDone }: { original?: ConstraintDefinition; onDone: () => void }): JSX.Element {
  const [draft, setDraft] = useState<ConstraintDefinition>(() => ({
    left: original?.left ?? '',
    relation: original && original.relation in CHOICES ? original.relation : '<=',
    right: original?.right ?? '',
  }));
  const [error, setError] = useState<{ side?: 'left' | 'right'; message: string }>();
  const refusal = (side?: 'left' | 'right'): string | undefined => (error?.side === side ? error?.message : undefined);
  const [saving, setSaving] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    form.current?.querySelector('input')?.focus();
    form.current?.scrollIntoView({ block: 'nearest' });
    return () => setPicking(false);
  }, []);

  function change(part: Partial<ConstraintDefinition>): void {
    setDraft((now) => ({ ...now, ...part }));
    setError(undefined);
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (saving) return;
    setSaving(true);
    // By the time that Excel answers, the user may have gone on to another constraint.
    saveConstraint(draft, original).then(
      () => form.current && onDone(),
      (failure: unknown) => {
        if (!form.current) return showFailure(failure);
        setSaving(false);
        setError(failure instanceof ConstraintFault ? failure : asFault(failure));
      },
    );
  }

  return (
    <form
      ref={form}
      class="card stack"
      aria-label={original ? 'Edit constraint' : 'New constraint'}
      onSubmit={submit}
      onKeyDown={({ key }) => key === 'Escape' && onDone()}
    >
      <Field label="Cells" pickable value={draft.left} refusal={refusal('left')} onInput={(left) => change({ left })} />
      <div class="pair">
        <Select<Relation>
          label="Must be"
          value={draft.relation}
          choices={CHOICES}
          onChange={(relation) => change({ relation })}
        />
        {!isMark(draft.relation) && (
          <Field
            label="Limit"
            placeholder="100 or F4"
            pickable
            value={draft.right}
            refusal={refusal('right')}
            onInput={(right) => change({ right })}
          />
        )}
      </div>
      {refusal() && (
        <p class="minor wrong" role="alert">
          {refusal()}
        </p>
      )}
      <div class="buttons">
        <Button look="primary" unavailable={saving}>
          Save
        </Button>
        <Button onClick={onDone}>Cancel</Button>
      </div>
    </form>
  );
}

interface ConstraintsProps {
  definition: CellDefinition;
  labels: Labels;
}

export function Constraints({ definition: { constraints, sheet }, labels }: ConstraintsProps): JSX.Element {
  const [editing, setEditing] = useState<{ index: number; original: ConstraintDefinition } | 'new'>();
  const close = (): void => setEditing(undefined);

  function row(constraint: ConstraintDefinition, index: number): JSX.Element {
    if (editing !== 'new' && editing?.index === index) {
      return (
        <li key={`edit ${index}`} class="open">
          <Editor original={editing.original} onDone={close} />
        </li>
      );
    }
    const text = wording(constraint);
    const label = labelOf(constraint, sheet, labels);
    return (
      <li key={index}>
        <div class="grow">
          {label && <div class="name">{label}</div>}
          <div class={label && 'minor'}>{text}</div>
        </div>
        <Button icon="edit" label={`Edit ${text}`} onClick={() => setEditing({ index, original: constraint })} />
        <Button icon="close" label={`Remove ${text}`} onClick={() => (close(), removeConstraint(constraint, text))} />
      </li>
    );
  }

  return (
    <Section
      title="Constraints"
      aside={
        <Button look="subtle" icon="add" label="Add a constraint" heir={!editing} onClick={() => setEditing('new')}>
          Add
        </Button>
      }
    >
      {editing === 'new' && <Editor onDone={close} />}
      {constraints.length === 0 && !editing && (
        <p class="minor">None yet. Add one for each limit that the plan must respect.</p>
      )}
      <Paged items={constraints} size={20} noun="constraints" followEnd>
        {(page, offset) =>
          page.length > 0 && <ul class="rows">{page.map((each, index) => row(each, offset + index))}</ul>
        }
      </Paged>
    </Section>
  );
}
