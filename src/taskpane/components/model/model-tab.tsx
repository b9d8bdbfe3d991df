import type { JSX } from 'preact';
import type { CellDefinition, ModelDefinition, SenseSetting, TableDefinition } from '../../../model/index';
import { editDefinition, editOrSay, setting } from '../../actions/defining';
import { isFilledIn } from '../../actions/following';
import { discardDraft } from '../../actions/starting';
import { typedFormula } from '../../actions/typed-text';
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

interface GoalProps {
  label: string;
  sense: SenseSetting | 'target';
  onChange: (sense: 'max' | 'min') => void;
}

/** A goal that the pane cannot set is listed only while the workbook has it. */
function Goal({ label, sense, onChange }: GoalProps): JSX.Element {
  const plain = sense === 'max' || sense === 'min';
  const other = typeof sense === 'object' ? `As in ${sense.from}` : 'Reach a value';
  return (
    <Select<'max' | 'min' | 'other'>
      label={label}
      value={plain ? sense : 'other'}
      choices={{ max: 'Maximize', min: 'Minimize', ...(!plain && { other }) }}
      onChange={(chosen) => chosen !== 'other' && onChange(chosen)}
    />
  );
}

function Objective<Definition extends ModelDefinition>(props: RangeProps<Definition>): JSX.Element {
  const { of } = props;
  return (
    <div class="pair goal">
      <Goal label="Goal" sense={of.sense} onChange={(sense) => editOrSay((definition) => ({ ...definition, sense }))} />
      <RangeField {...props} />
    </div>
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
        <Objective of={definition} part="objective" label="Objective cell" />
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
        <Objective of={definition} part="costs" label="Profit or cost per unit" />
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
