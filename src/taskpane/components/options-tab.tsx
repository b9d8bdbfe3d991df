import type { JSX } from 'preact';
import { DEFAULT_OPTIONS, GOAL_OPTIONS, type Method, type Options } from '../../model/index';
import { editOrSay, settingOptions } from '../actions/defining';
import { setAutoReport } from '../actions/reporting';
import { CheckExcel } from './check-excel';
import { Button } from './controls/button';
import { Checkbox, Select } from './controls/fields';
import { NumberOption } from './controls/number-option';
import { Fold } from './controls/section';

const METHODS: Readonly<Record<Method, string>> = {
  auto: 'Automatic (recommended)',
  local: 'Nearby inputs only',
  thesis: 'Thesis method',
  'thesis-sign': 'Thesis method, equal steps',
};
const THESIS_HINT =
  'The search of Brunet’s 1989 thesis. It needs more solves, and its path is checked only afterwards.';
const METHOD_HINTS: Readonly<Record<Method, string>> = {
  auto: 'Improves step by step, then looks for a moment at all other inputs too.',
  local: 'Takes only small steps from where the inputs are, and does not look elsewhere.',
  thesis: THESIS_HINT,
  'thesis-sign': THESIS_HINT,
};

const isQuestion = (key: string): boolean => GOAL_OPTIONS.some((option) => option === key);

/** The question is saved among the options, but is not set on this tab. */
const questionOf = (options: Partial<Options>): Partial<Options> =>
  Object.fromEntries(Object.entries(options).filter(([key]) => isQuestion(key)));

export function OptionsTab({ saved, autoReport }: { saved: Partial<Options>; autoReport: boolean }): JSX.Element {
  const method = saved.method ?? DEFAULT_OPTIONS.method;
  const set = (options: Partial<Options>): void => editOrSay(settingOptions(options));
  return (
    <>
      <div class="stack">
        <Select
          label="Method"
          hint={METHOD_HINTS[method]}
          value={method}
          choices={METHODS}
          onChange={(chosen) => set({ method: chosen })}
        />
        <NumberOption
          saved={saved}
          option="timeLimit"
          label="Time limit in seconds"
          hint="A run that reaches it gives the best result so far."
        />
        <NumberOption
          saved={saved}
          option="mipGap"
          label="Gap allowed with whole numbers"
          hint="With 1%, a run stops once no plan can be over 1% better. With 0, it finds the very best."
        />
        <Checkbox
          label="Search everywhere within the limits"
          hint="Slower, but finds better inputs or plans that no steady improvement leads to."
          checked={saved.global ?? DEFAULT_OPTIONS.global}
          onChange={(global) => set({ global })}
        />
        <Checkbox
          label="Ignore whole-number constraints"
          hint="Allows fractions, and gives shadow prices."
          checked={saved.relax ?? DEFAULT_OPTIONS.relax}
          onChange={(relax) => set({ relax })}
        />
        <Checkbox label="Write report sheets after each run" checked={autoReport} onChange={setAutoReport} />
      </div>
      <div class="folds">
        <Fold title="Tolerances">
          <NumberOption
            saved={saved}
            option="gap"
            label="Optimality gap"
            hint="A result this close to the bound, as a fraction, counts as the best."
          />
        </Fold>
        <Fold title="Settings of the thesis method">
          <NumberOption
            saved={saved}
            option="goldenIterations"
            label="Extra trials in a quick step"
            hint="MGRITER in the thesis."
          />
          <NumberOption
            saved={saved}
            option="quickGain"
            label="Least gain for quick steps"
            hint="PERCENT in the thesis, as a fraction."
          />
          <NumberOption saved={saved} option="stepTolerance" label="Precision of a careful step" />
          <NumberOption saved={saved} option="slopeTolerance" label="Smallest slope that counts" />
          <NumberOption saved={saved} option="roomTolerance" label="Smallest room to a limit that counts" />
        </Fold>
        <CheckExcel />
      </div>
      <div class="buttons">
        <Button
          unavailable={Object.entries(saved).every(([key, value]) => value === undefined || isQuestion(key))}
          onClick={() => editOrSay((definition) => ({ ...definition, options: questionOf(definition.options) }))}
        >
          Reset to defaults
        </Button>
        <a class="help" href="help.html" target="_blank" rel="noreferrer">
          Help
        </a>
      </div>
    </>
  );
}
