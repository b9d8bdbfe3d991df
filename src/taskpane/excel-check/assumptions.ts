/** What the add-in takes for granted about Excel, although Microsoft's reference does not say it or says otherwise. */
import { parseArea } from '../../model/index';
import { withEnglishSeparators } from '../../model/definition/name-text';
import { inExcel } from '../../workbook/excel/in-excel';
import { canMergeSteps } from '../../workbook/excel/one-step';
import { readOutline } from '../../workbook/excel/read-outline';
import { nameOf, ownNames, saveNames } from '../../workbook/excel/saved-names';
import { awaiting, refusalOf, type Probe } from './probe';
import type { ScratchSheet } from './scratch';

const LABELS = ['=1+1', '-5', '+A1', '@x', '1e5', '3/4', 'TRUE'];
const AS_TEXT = `${LABELS.join(' ')} | ${LABELS.map(() => 'String').join(' ')}`;
const labelsOn = async (sheet: ScratchSheet): Promise<string> =>
  `${await sheet.read('A1:G1', 'values')} | ${await sheet.read('A1:G1', 'valueTypes')}`;

/** As the add-in reads it, in English and without its sheet. */
async function formulaOf({ name: sheet }: ScratchSheet, name: string): Promise<string> {
  const found = (await readOutline()).names.find((each) => each.sheet === sheet && each.name === name);
  return withEnglishSeparators(found?.formula ?? 'missing').replace(/'[^']*'!/g, '');
}

const CELLS: readonly Probe[] = [
  {
    claim: 'An apostrophe keeps a label as text, and does not show',
    expected: AS_TEXT,
    async observe(scratch) {
      const sheet = await scratch.sheet();
      await sheet.enter('A1:G1', [LABELS.map((label) => `'${label}`)]);
      return labelsOn(sheet);
    },
  },
  {
    claim: 'What the text format makes of the same labels',
    async observe(scratch) {
      const sheet = await scratch.sheet();
      await sheet.change((own) => (own.getRange('A1:G1').numberFormat = [LABELS.map(() => '@')]));
      const answer = await refusalOf((context) => (sheet.in(context).getRange('A1:G1').values = [LABELS]));
      return answer === 'accepted' ? labelsOn(sheet) : answer;
    },
  },
  {
    claim: 'A request that fails half-way is not rolled back',
    expected: 'InvalidArgument 1',
    async observe(scratch) {
      const sheet = await scratch.sheet();
      const answer = await refusalOf((context) => {
        sheet.in(context).getRange('A1').values = [[1]];
        sheet.in(context).getRange('A2:A3').values = [[1, 2, 3]];
      });
      return `${answer} ${await sheet.read('A1', 'values')}`;
    },
  },
  {
    claim: 'Only the first cell of a spill has a formula, and # and @ come back as typed',
    expected: '=SEQUENCE(2) =SUM(A1#) =@A1:A2 2  ',
    async observe(scratch) {
      const sheet = await scratch.sheet();
      await sheet.enter('A1:C1', [['=SEQUENCE(2)', '=SUM(A1#)', '=@A1:A2']]);
      // Excel may give a spilled cell as its value or as nothing.
      return (await sheet.read('A1:C2', 'formulas')).replace(/ {3}$/, ' 2  ');
    },
  },
  {
    claim: 'Protection refuses a write with AccessDenied',
    expected: 'AccessDenied',
    async observe(scratch) {
      const sheet = await scratch.sheet();
      await inExcel(async (context) => sheet.in(context).protection.protect());
      const answer = await refusalOf((context) => (sheet.in(context).getRange('A1').values = [[1]]));
      await inExcel(async (context) => sheet.in(context).protection.unprotect());
      return answer;
    },
  },
  {
    claim: 'An edit is announced',
    expected: 'announced',
    async observe(scratch) {
      const sheet = await scratch.sheet();
      let seen = 'not announced';
      const listening = await inExcel(async (context) =>
        sheet.in(context).onChanged.add(async () => (seen = 'announced')),
      );
      await sheet.enter('A1', [[1]]);
      await awaiting('announced', async () => seen);
      await Excel.run(listening.context, async () => listening.remove());
      return seen;
    },
  },
  {
    claim: 'Writes can be merged into one step for Ctrl+Z',
    expected: '1 2',
    async observe(scratch) {
      if (!canMergeSteps()) return undefined;
      const sheet = await scratch.sheet();
      await Excel.run({ mergeUndoGroup: true }, async (context) => {
        sheet.in(context).getRange('A1').values = [[1]];
        await context.sync();
        sheet.in(context).getRange('A2').values = [[2]];
      });
      return sheet.read('A1:A2', 'values');
    },
  },
];

const NAMES: readonly Probe[] = [
  {
    claim: 'A name follows its cell, and becomes #REF! when that is deleted',
    expected: '$A$3, then #REF!',
    async observe(scratch) {
      const sheet = await scratch.sheet({ names: { tracked: { areas: ['A2'] } } });
      await sheet.change((own) => own.getRange('1:1').insert('Down'));
      const moved = await formulaOf(sheet, 'tracked');
      await sheet.change((own) => own.getRange('3:3').delete('Up'));
      // The error has another name in other languages.
      const lost = await formulaOf(sheet, 'tracked');
      return `${moved}, then ${lost.includes('#') && !parseArea(lost) ? '#REF!' : lost}`;
    },
  },
  {
    claim: 'Hidden names, such as Solver’s, are listed and stay hidden when changed',
    expected: 'hidden =2',
    async observe(scratch) {
      const sheet = await scratch.sheet({ names: { solver_num: 1 } });
      await saveNames({ sheet: sheet.name, set: [{ name: 'solver_num', formula: '2', hidden: true }], remove: [] });
      const names = await inExcel((context) => ownNames(sheet.in(context)));
      const found = names.find((item) => nameOf(item) === 'solver_num');
      return found ? `${found.visible ? 'visible' : 'hidden'} ${found.formula}` : 'not listed';
    },
  },
  {
    claim: 'Lists of areas and array constants come back as they were saved',
    expected: '$A$1,$C$1 | {0.5,1;1.5,2} | SUM({0.5;1.5},2)',
    async observe(scratch) {
      const sheet = await scratch.sheet({ names: { areas: { areas: ['A1', 'C1'] } } });
      const formulas = { whole: '{0.5,1;1.5,2}', inner: 'SUM({0.5;1.5},2)' };
      const set = Object.entries(formulas).map(([name, formula]) => ({ name, formula, hidden: false }));
      await saveNames({ sheet: sheet.name, set, remove: [] });
      return [await formulaOf(sheet, 'areas'), await formulaOf(sheet, 'whole'), await formulaOf(sheet, 'inner')].join(
        ' | ',
      );
    },
  },
  {
    claim: 'The notation in which Excel gives the formula of a name',
    async observe(scratch) {
      const sheet = await scratch.sheet();
      await sheet.change((own) => own.names.add('sample', `=SUM({0.5,1;1.5,2},'${sheet.name}'!$A$1,TRUE)`));
      return sheet.ask((own) => {
        const item = own.names.getItem('sample').load('formula');
        return () => String(item.formula).replace(/'[^']*'!/, '');
      });
    },
  },
  {
    claim: 'A sheet cannot be called History, have a name twice, or hold \\ / ? * [ ] : or an outer apostrophe',
    expected: 'all refused',
    async observe(scratch) {
      const [sheet, other] = [await scratch.sheet(), await scratch.sheet()];
      const { id } = await sheet.ask((own) => (own.load('id'), () => own));
      const accepted: string[] = [];
      for (const name of [
        ...[...'\\/?*[]:'].map((mark) => `a${mark}b`),
        "'a",
        "a'",
        'History',
        other.name.toUpperCase(),
      ]) {
        const answer = await refusalOf(({ workbook }) => (workbook.worksheets.getItem(id).name = name));
        if (answer === 'accepted') accepted.push(name);
      }
      return accepted.length > 0 ? `accepted ${accepted.join(' ')}` : 'all refused';
    },
  },
];

export const ASSUMPTIONS: readonly Probe[] = [...CELLS, ...NAMES];
