import type { JSX } from 'preact';
import {
  Fault,
  type CellDefinition,
  type ModelDefinition,
  type SenseSetting,
  type TableDefinition,
} from '../../../model/index';
import { editDefinition, editOrSay, setting } from '../../actions/defining';
import { isFilledIn } from '../../actions/following';
import { discardDraft } from '../../actions/starting';
import { editableNumber, typedFormula, typedNumber } from '../../actions/typed-text';
import type { SheetState } from '../../state/state';
import { Button } from '../controls/button';
import { Constraints } from './constraints';
import { Checkbox, Field, Select } from '../controls/fields';
import { Notes } from '../controls/notice';
import { Fold, Section } from '../controls/section';
import { ModelOutline } from './model-outline';

type RangeKey<Definition> = {
  [Key in keyof Definition]: string extends Definition[Key] ? Key : never;
}[keyof Definition];

interface RangeProps<Definition> {
  of: Definition;
  part: RangeKey<Definition>;
  label: string;
  hint?: string;
  placeholder?: string;
}

function RangeField<Definition extends ModelDefinition>({ of, part, ...texts }: RangeProps<Definition>): JSX.Element {
  const save = (text: string): Promise<void> =>
    editDefinition(setting(of, () => ({ [part]: typedFormula(text) }) as Partial<Definition>));
  return <Field {...texts} pickable value={String(of[part])} onCommit={save} />;
}

interface GoalProps<Choice extends string> {
  label: string;
  sense: SenseSetting | Choice;
  /** Beside Maximize and Minimize. */
  more?: Readonly<Record<Choice, string>>;
  onChange: (sense: 'max' | 'min' | Choice) => void;
}

/** A goal that is taken from a cell is listed only while the workbook has it. */
function Goal<Choice extends string = never>({
  label,
  sense,
  more,
  onChange,
}: GoalProps<NoInfer<Choice>>): JSX.Element {
  return (
    <Select<string>
      label={label}
      value={typeof sense === 'object' ? 'other' : sense}
      choices={{
        max: 'Maximize',
        min: 'Minimize',
        ...more,
        ...(typeof sense === 'object' && { other: `As in ${sense.from}` }),
      }}
      onChange={(chosen) => chosen !== 'other' && onChange(chosen as Choice)}
    />
  );
}

/** Solver's "Value Of". */
function TargetValue({ definition }: { definition: CellDefinition }): JSX.Element {
  const saved = Number(definition.value || 0);
  async function save(text: string): Promise<void> {
    const value = typedNumber(text);
    if (value === undefined || !Number.isFinite(value)) throw new Fault('bad-option', 'Type a number.');
    await editDefinition(setting(definition, () => ({ value: String(value).toUpperCase() })));
  }
  return (
    <Field
      label="Value to reach"
      value={Number.isNaN(saved) ? (definition.value ?? '') : editableNumber(saved)}
      onCommit={save}
    />
  );
}

function SecondObjective({ definition }: { definition: ModelDefinition }): JSX.Element {
  return (
    <Fold title="Second objective" aside={definition.second}>
      <p class="minor">Chooses among the plans and inputs that are equally good for the first.</p>
      <div class="pair goal">
        <Goal
          label="Then"
          sense={definition.secondSense}
          onChange={(secondSense) => editOrSay((saved) => ({ ...saved, secondSense }))}
        />
        <RangeField
          of={definition}
          part="second"
          label={definition.layout === 'cells' ? 'Second cell' : 'Second row'}
        />
      </div>
    </Fold>
  );
}

function CellForm({ definition, sheet }: { definition: CellDefinition; sheet: SheetState }): JSX.Element {
  return (
    <>
      <div class="stack">
        <div class="pair goal">
          <Goal<'target'>
            label="Goal"
            sense={definition.sense}
            more={{ target: 'Value of' }}
            onChange={(sense) => editOrSay(setting(definition, () => ({ sense })))}
          />
          <RangeField of={definition} part="objective" label="Objective cell" />
        </div>
        {definition.sense === 'target' && <TargetValue definition={definition} />}
        <RangeField of={definition} part="decisions" label="Decision cells" hint="The cells that hold the plan." />
        <Checkbox
          label="Decisions cannot be negative"
          checked={definition.nonNegative}
          onChange={(nonNegative) => editOrSay(setting(definition, () => ({ nonNegative })))}
        />
      </div>
      <Constraints definition={definition} labels={sheet.summary?.labels ?? {}} />
    </>
  );
}

function TableForm({ definition }: { definition: TableDefinition }): JSX.Element {
  return (
    <>
      <div class="stack">
        <div class="pair goal">
          <Goal
            label="Goal"
            sense={definition.sense}
            onChange={(sense) => editOrSay(setting(definition, () => ({ sense })))}
          />
          <RangeField of={definition} part="costs" label="Profit or cost per unit" />
        </div>
        <RangeField
          of={definition}
          part="matrix"
          label="Use per unit"
          hint="A row for each constraint, a column for each decision."
        />
        <div class="pair">
          <RangeField of={definition} part="relations" label="Relations" placeholder="All ≤" />
          <RangeField of={definition} part="rhs" label="Limits" />
        </div>
      </div>
      <Section title="Optional ranges">
        <div class="pair">
          <RangeField of={definition} part="lower" label="Least of each" placeholder="0" />
          <RangeField of={definition} part="upper" label="Most of each" placeholder="No limit" />
        </div>
        <div class="pair">
          <RangeField of={definition} part="constant" label="Fixed part" placeholder="0" />
          <RangeField of={definition} part="plan" label="Plan cells" placeholder="None" />
        </div>
        <p class="minor">The fixed part is added to the objective. Keep writes the plan into the plan cells.</p>
      </Section>
    </>
  );
}

export function ModelTab({ definition, sheet }: { definition: ModelDefinition; sheet: SheetState }): JSX.Element {
  const notes = sheet.summary?.notes ?? [];
  return (
    <>
      {!isFilledIn(definition) && (
        <p class="lead">
          Select cells in the sheet and press the button in a field, or type their address.{' '}
          {sheet.draft && (
            <Button look="link" onClick={discardDraft}>
              Start another way
            </Button>
          )}
        </p>
      )}
      {isFilledIn(definition) && <ModelOutline />}
      {sheet.assumed?.length ? (
        <Section title="What was assumed">
          <Notes notes={sheet.assumed} />
        </Section>
      ) : null}
      {definition.layout === 'cells' ? (
        <CellForm definition={definition} sheet={sheet} />
      ) : (
        <TableForm definition={definition} />
      )}
      <div class="folds">
        <SecondObjective definition={definition} />
        {notes.length > 0 && (
          <Fold title="Notes on this model" aside={notes.length}>
            <Notes notes={notes} />
          </Fold>
        )}
      </div>
    </>
  );
}
