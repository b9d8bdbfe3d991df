/** The library's settings, checked, as a request for a model. */
import { Fault, sameName, TERM_TITLES, termsOf } from './model/index';
import type { InputRequest, ModelData, ModelRequest, Options, Term, TermRequest, Terms } from './model/index';
import type { Progress } from './result/result';

/** Options that are not given are those saved in the workbook, or else the defaults. */
export interface Settings extends Partial<Options> {
  /** Needed only where several sheets of a workbook hold a model. */
  readonly sheet?: string;
  /** These replace the inputs of a workbook. Each may carry its terms. */
  readonly inputs?: readonly InputRequest[];
  /** Like `inputs`, but each is one percentage that moves every number of the range `cell`. */
  readonly scale?: readonly InputRequest[];
  /** By an input's cell or name, or the range of a group: the cost of a unit of change, or of one up and one down. */
  readonly price?: Readonly<Record<string, number | readonly [up: number, down: number]>>;
  readonly oneOff?: Readonly<Record<string, number>>;
  readonly increment?: Readonly<Record<string, number>>;
  /** For a sweep: cells, ranges or names to record at each point, or `plan`. With plain data, names of decisions. */
  readonly watch?: readonly string[];
  /** Asked often. True ends the run soon, with the best result so far. */
  readonly cancelled?: () => boolean;
  readonly onProgress?: (progress: Progress) => void;
}

const usage = (message: string): Fault => new Fault('usage', message);

const isInputRequest = (input?: InputRequest): boolean =>
  typeof input?.cell === 'string' && [input.lower, input.upper].every(Number.isFinite);

function inputList(name: string, list: readonly InputRequest[] | undefined, example: string): readonly InputRequest[] {
  if (list === undefined || (Array.isArray(list) && list.every(isInputRequest))) return list ?? [];
  throw usage(`The setting ${name} must be a list such as [${example}].`);
}

function termRequests(settings: Settings): TermRequest[] {
  return (['price', 'oneOff', 'increment'] as const).flatMap((term) => {
    const given = settings[term] ?? {};
    if (typeof given !== 'object' || Array.isArray(given))
      throw usage(`The setting ${term} must give a number for each input that has one, such as { B4: 50 }.`);
    return Object.entries(given).map(([cell, value]) =>
      term === 'price' && Array.isArray(value)
        ? { cell, price: value[0], priceDown: value[1] }
        : { cell, [term]: value },
    );
  });
}

export function watchList({ watch }: Settings): readonly string[] {
  if (watch === undefined || (Array.isArray(watch) && watch.every((cells) => typeof cells === 'string')))
    return watch ?? [];
  throw usage("The setting watch must be a list such as ['B9', 'plan'].");
}

export function workbookRequest(settings: Settings): ModelRequest {
  const { sheet, inputs, scale } = settings;
  const cells = inputList('inputs', inputs, "{ cell: 'B4', lower: 700, upper: 1100 }");
  const groups = inputList('scale', scale, "{ cell: 'B4:B7', lower: 0, upper: 25 }");
  const all = [...cells, ...groups.map((group) => ({ ...group, scale: true }))];
  return { sheet, inputs: (inputs ?? scale) && all, terms: termRequests(settings) };
}

/** The data with the terms that the settings give by name. */
export function dataWith(data: ModelData, settings: Settings): ModelData {
  const { sheet, inputs, terms = [] } = workbookRequest(settings);
  if (sheet !== undefined || inputs)
    throw usage('The settings sheet, inputs and scale are for workbooks. Plain data lists its inputs itself.');
  if (terms.length === 0) return data;
  const listed = Array.isArray(data.inputs) ? [...data.inputs] : [];
  for (const { cell, ...given } of terms) {
    const at = listed.findIndex((input) => sameName(String(input?.name), cell));
    const stated: Terms = termsOf(given);
    if (at < 0) {
      const [term = 'price'] = Object.keys(stated) as Term[];
      const message = `The ${TERM_TITLES[term]} for "${cell}" belongs to no input. Give the name of one of the inputs.`;
      throw new Fault('bad-term', message).at({ name: term, input: cell });
    }
    listed[at] = { ...listed[at], ...stated };
  }
  return { ...data, inputs: listed };
}
