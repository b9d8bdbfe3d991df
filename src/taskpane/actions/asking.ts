/** The question that Optimize answers. Its numbers are saved with the model, as options or as cells. */
import { GOAL_OPTIONS, type InputDefinition, type LimitSetting, type ModelDefinition } from '../../model/index';
import { shownSheet, type Ask, type AskSettings, type SheetState } from '../state/state';
import { getState, updateSheet } from '../state/store';
import { editOrRefuse, editOrSay, type Edit } from './defining';

export type AskField = keyof AskSettings;

/** The fields of each question. */
export const FIELDS: Readonly<Record<Ask, readonly AskField[]>> = {
  net: ['periods', 'budget', 'mostChanges'],
  budget: ['budget', 'mostChanges'],
  target: ['target', 'mostChanges'],
  repair: ['mostChanges'],
  frontier: ['budget', 'periods', 'mostChanges'],
};

export const settingOf = ({ options, goalCells }: ModelDefinition, field: AskField): LimitSetting =>
  options[field] ?? goalCells?.[field];

export const isPriced = ({ price, priceDown, oneOff }: InputDefinition): boolean =>
  (price ?? priceDown ?? oneOff) !== undefined;

export const hasPrices = ({ inputs }: ModelDefinition): boolean => inputs.some(isPriced);

/** The saved names tell the question, but for one whose number is still to be typed, and for the frontier. */
export function askOf({ definition, ask }: SheetState): Ask {
  if (!definition) return 'net';
  const given = (field: AskField): boolean => settingOf(definition, field) !== undefined;
  if (definition.options.repair) return 'repair';
  if (given('target')) return 'target';
  if (ask === 'frontier') return ask;
  if (given('periods')) return 'net';
  if (given('budget')) return 'budget';
  return ask === 'budget' || ask === 'target' ? ask : 'net';
}

const settingsOf = (definition: ModelDefinition, ask: Ask): AskSettings =>
  Object.fromEntries(FIELDS[ask].map((field) => [field, settingOf(definition, field)]));

/** Replaces the whole question. A budget without periods would ask another one than what pays for itself. */
export function asking(ask: Ask, settings: AskSettings = {}): Edit {
  const needsPeriods = ask === 'net' && settings.budget !== undefined;
  const given = Object.entries({ ...settings, periods: settings.periods ?? (needsPeriods ? 1 : undefined) });
  const ofType = (type: string): object => Object.fromEntries(given.filter(([, value]) => typeof value === type));
  return (definition) => {
    const options = { ...definition.options };
    for (const key of GOAL_OPTIONS) delete options[key];
    return {
      ...definition,
      options: { ...options, ...ofType('number'), ...(ask === 'repair' && { repair: true }) },
      goalCells: ofType('string'),
    };
  };
}

/** What was typed for the question that is left comes back with it. */
export function noteAsk(ask: Ask): AskSettings | undefined {
  const { shown } = getState();
  const sheet = shownSheet(getState());
  if (!shown || !sheet.definition) return undefined;
  const asked = { ...sheet.asked, [askOf(sheet)]: settingsOf(sheet.definition, askOf(sheet)) };
  updateSheet(shown.id, { ask, asked });
  return asked[ask];
}

export function chooseAsk(ask: Ask): void {
  editOrSay(asking(ask, noteAsk(ask)));
}

/** Rejects with what is wrong with the setting, and then saves nothing. */
export function setAskField(ask: Ask, field: AskField, setting: LimitSetting): Promise<void> {
  // The question stays chosen when its number is cleared.
  noteAsk(ask);
  return editOrRefuse((definition) => asking(ask, { ...settingsOf(definition, ask), [field]: setting })(definition));
}
