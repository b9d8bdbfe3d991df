/** The flags that say which cells may change, and on what terms. */
import type { Command } from 'commander';
import { Fault, type InputRequest, type ModelRequest, type TermRequest } from '../model/index';
import { plainNumber } from '../model/definition/name-text';

const FLAGS = {
  input: [
    '--input <cell=low:high>',
    "an input with its limits, in place of the workbook's inputs; may be repeated. The cell is B4, Data!B4 or a name",
  ],
  scale: ['--scale <range=low:high>', 'like --input, but one percentage that moves every number of the range'],
  price: ['--price <cell=up[:down]>', 'the cost of each unit of change of an input; a negative price is income'],
  oneOff: ['--one-off <cell=amount>', 'a cost that is paid once if the input changes at all'],
  increment: ['--increment <cell=size>', 'the input moves from its start in whole multiples of this'],
} as const;

export type TermFlags = { readonly [Key in keyof typeof FLAGS]?: readonly string[] };

export function addTermFlags(command: Command): void {
  for (const [flag, purpose] of Object.values(FLAGS))
    command.option(flag, purpose, (text, earlier: string[] = []) => [...earlier, text]);
}

/** What each must be, and how many numbers it takes. */
const FORMS: Readonly<Record<keyof TermFlags, readonly [form: string, example: string, counts: number[]]>> = {
  input: ['a cell and two plain numbers', 'B4=700:1100.5', [2]],
  scale: ['a range and two percentages', 'B4:B7=-10:25', [2]],
  price: ['a cell and one or two plain numbers', 'B4=12 or B4=12:-5', [1, 2]],
  oneOff: ['a cell and a plain number', 'B4=5000', [1]],
  increment: ['a cell and a plain number', 'B4=50', [1]],
};

/** A sheet's name may hold an equals sign, and a range a colon, so the numbers are read from the end. */
function read(flags: TermFlags, key: keyof TermFlags): [cell: string, ...numbers: number[]][] {
  return (flags[key] ?? []).map((text) => {
    const [, cell = '', values = ''] = /^(.+)=([^=]*)$/.exec(text) ?? [];
    const plain = (value: string): string => (key === 'scale' ? value.replace(/%\s*$/, '') : value).trim();
    const numbers = values.split(':').map((value) => plainNumber(plain(value)) ?? NaN);
    const [[form, example, counts], [flag]] = [FORMS[key], FLAGS[key][0].split(' ')];
    if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return [cell.trim(), ...numbers];
    throw new Fault('usage', `${flag} "${text}" must be ${form}, such as ${flag} ${example}.`);
  });
}

export function parseTermFlags(flags: TermFlags): Pick<ModelRequest, 'inputs' | 'terms'> {
  const inputs: InputRequest[] = [
    ...read(flags, 'input').map(([cell, lower, upper]) => ({ cell, lower, upper })),
    ...read(flags, 'scale').map(([cell, lower, upper]) => ({ cell, lower, upper, scale: true })),
  ];
  const terms: TermRequest[] = [
    ...read(flags, 'price').map(([cell, price, priceDown]) => ({ cell, price, priceDown })),
    ...read(flags, 'oneOff').map(([cell, oneOff]) => ({ cell, oneOff })),
    ...read(flags, 'increment').map(([cell, increment]) => ({ cell, increment })),
  ];
  return { ...(inputs.length > 0 && { inputs }), ...(terms.length > 0 && { terms }) };
}
