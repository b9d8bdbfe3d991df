/** “Check this Excel”: tries on scratch sheets what the tests can only simulate, and says what holds. */
import { Fault } from '../../model/index';
import { outlastingEdits } from '../../workbook/excel/cell-edit';
import { inExcel, isCellEdit, translated } from '../../workbook/excel/in-excel';
import { readOutline } from '../../workbook/excel/read-outline';
import { ASSUMPTIONS } from './assumptions';
import { CHECKLIST } from './checklist';
import type { Finding, Probe } from './probe';
import { removeScratchSheets, scratch } from './scratch';

export type { Finding };

export interface ExcelCheck {
  readonly findings: readonly Finding[];
  /** To copy. It holds nothing from the user's workbook. */
  readonly report: string;
}

const PROBES = [...CHECKLIST, ...ASSUMPTIONS];
/** Beyond any that Microsoft has announced. */
const HIGHEST_API = 40;
/** Nothing can be tried where no sheet can be added. */
const FATAL = ['protected-workbook'];

async function find({ claim, expected, observe }: Probe): Promise<Finding> {
  try {
    const seen = await observe(scratch);
    if (seen === undefined) return { claim, outcome: 'skipped', seen: 'Does not apply here.' };
    return {
      claim,
      expected,
      seen,
      outcome: expected === undefined ? 'noted' : seen === expected ? 'holds' : 'differs',
    };
  } catch (thrown) {
    const error = translated(thrown);
    if (isCellEdit(error) || (error instanceof Fault && FATAL.includes(error.code))) throw error;
    // A message may quote the user's sheets and names, so only codes are passed on.
    const codes =
      error instanceof Fault ? [error.code, /” \((\w+)\)\./.exec(error.message)?.[1]] : ['an unexpected error'];
    return { claim, expected, outcome: 'differs', seen: `failed with ${codes.filter(Boolean).join(', ')}` };
  }
}

async function describeExcel(): Promise<string[]> {
  const { requirements, diagnostics } = Office.context;
  let api = HIGHEST_API;
  while (api > 1 && !requirements.isSetSupported('ExcelApi', `1.${api}`)) api--;
  const { separators, manualCalculation } = await readOutline();
  const culture = await inExcel(async (context) => {
    const info = context.application.cultureInfo.load('name');
    await context.sync();
    return info.name;
  });
  return [
    `Excel ${diagnostics.version} on ${diagnostics.platform}, ExcelApi 1.${api}`,
    `Culture ${culture}, decimal mark “${separators?.decimal}”, ${manualCalculation ? 'manual' : 'automatic'} calculation`,
    navigator.userAgent,
  ];
}

function lineOf({ claim, outcome, expected, seen }: Finding): string {
  const details =
    outcome === 'differs' && expected ? [`expected: ${expected}`, `seen: ${seen}`] : outcome === 'holds' ? [] : [seen];
  return [`[${outcome}] ${claim}`, ...details].join('\n    ');
}

/** `onProgress` hears how many of all the checks are done. */
export async function checkExcel(onProgress: (done: number, all: number) => void): Promise<ExcelCheck> {
  const heading = await outlastingEdits(describeExcel);
  const findings: Finding[] = [];
  try {
    for (const probe of PROBES) {
      onProgress(findings.length, PROBES.length);
      findings.push(await outlastingEdits(() => removeScratchSheets().then(() => find(probe))));
    }
  } finally {
    await outlastingEdits(removeScratchSheets);
  }
  return { findings, report: ['Thetapath: check of this Excel', ...heading, '', ...findings.map(lineOf)].join('\n') };
}
