import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_OPTIONS, type Input, type Options } from '../../../model/index';
import { splitList, withEnglishSeparators } from '../../../model/definition/name-text';
import { counted, formatNumber } from '../../../report/index';
import { showTab } from '../../actions/moving';
import { startRun } from '../../actions/running';
import { typedFormula } from '../../actions/typed-text';
import type { RunRequest } from '../../state/state';
import { Button } from '../controls/button';
import { whenFieldsAreSound } from '../controls/committing';
import { Checkbox, Field } from '../controls/fields';
import { Working } from '../controls/notice';
import { NumberOption } from '../controls/number-option';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';

const canSweep = ({ lower, upper }: Input): boolean => lower < upper && Number.isFinite(upper - lower);

/** Stands for every decision. */
const PLAN = 'plan';

interface SweepProps {
  inputs?: readonly Input[];
  options: Partial<Options>;
  earlier?: RunRequest;
}

export function SweepSetup({ inputs, options, earlier }: SweepProps): JSX.Element {
  const [ticked, setTicked] = useState(earlier?.swept);
  const [cells, setCells] = useState(earlier?.watch?.filter((text) => text !== PLAN).join(',') ?? '');
  const [withPlan, setWithPlan] = useState(earlier?.watch?.includes(PLAN) ?? false);
  const watch = [...splitList(withEnglishSeparators(typedFormula(cells))).filter(Boolean), ...(withPlan ? [PLAN] : [])];
  if (!inputs) return <Working text="Reading the model" />;
  const possible = inputs.filter(canSweep).map(({ cell }) => cell);
  const chosen = ticked?.filter((cell) => possible.includes(cell)) ?? possible.slice(0, 1);
  const points = (options.steps ?? DEFAULT_OPTIONS.steps) ** chosen.length;
  return (
    <Section title="Sweep one or two inputs">
      <p class="minor">One gives a line, two a heat map. The others stay as they are.</p>
      <div class="stack">
        <Paged items={inputs} size={10} noun="inputs">
          {(page) =>
            page.map((input) => (
              <Checkbox
                key={input.cell}
                label={input.name}
                hint={
                  canSweep(input)
                    ? `${formatNumber(input.lower, input.format)} to ${formatNumber(input.upper, input.format)}${input.scaled ? '%' : ''}`
                    : 'Needs a lowest and a highest value.'
                }
                checked={chosen.includes(input.cell)}
                disabled={!canSweep(input) || (chosen.length === 2 && !chosen.includes(input.cell))}
                onChange={(checked) =>
                  setTicked(checked ? [...chosen, input.cell] : chosen.filter((cell) => cell !== input.cell))
                }
              />
            ))
          }
        </Paged>
        <NumberOption
          saved={options}
          option="steps"
          label="Values of each input"
          hint={chosen.length > 0 ? `${counted(points, 'point')} in all.` : undefined}
        />
        <Field
          label="Cells to watch"
          hint="Each gets a chart of its own."
          placeholder="None"
          pickable
          value={cells}
          onInput={setCells}
        />
        <Checkbox label="Watch the plan too" checked={withPlan} onChange={setWithPlan} />
        <div class="buttons">
          <Button
            look="primary"
            unavailable={chosen.length === 0}
            onClick={() => void whenFieldsAreSound(() => void startRun({ task: 'sweep', swept: chosen, watch }))}
          >
            Start sweep
          </Button>
          <Button onClick={() => showTab('result')}>Back</Button>
        </div>
      </div>
    </Section>
  );
}
