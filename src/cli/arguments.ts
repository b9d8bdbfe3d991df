/** From the words of a command line to a call. */
import { Argument, Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { DEFAULT_OPTIONS, Fault, givenOptions, type ModelRequest, type Options } from '../model/index';
import type { Task } from '../result/result';
import { addTermFlags, parseTermFlags, type TermFlags } from './term-flags';

export interface Call extends Pick<ModelRequest, 'sheet' | 'inputs' | 'terms' | 'watch'> {
  readonly task: Task;
  readonly file: string;
  readonly options: Partial<Options>;
  readonly output?: string;
  readonly apply?: boolean;
  readonly json?: boolean;
  readonly trace?: boolean;
}

type Flags = Omit<Call, 'task' | 'file' | 'inputs' | 'terms' | 'options'> & Record<keyof Options, unknown> & TermFlags;

const TASKS: Readonly<Record<Task, string>> = {
  solve: 'the best plan at the present inputs',
  optimize: 'what to change or buy, the plan there, and the path',
  frontier: 'how much to spend at all: the best use of each of a row of budgets',
  levers: 'the cells whose change would pay most',
  sweep: 'the optimal value over one or two inputs',
};

/** What each option takes, if anything, and what it does. */
const OPTION_HELP: Readonly<Record<keyof Options, readonly [string, string]>> = {
  budget: ['amount', 'the most to spend on changes; frontier: the largest budget'],
  periods: ['n', 'buy what pays for itself when the gain is earned n times (1)'],
  target: ['value', 'the least spend at which the objective reaches this value'],
  repair: ['', 'the least spend at which the model has a plan'],
  mostChanges: ['n', 'change at most n inputs'],
  method: ['name', 'the search: auto, local, thesis or thesis-sign'],
  global: ['', 'look for the best inputs anywhere within their limits'],
  relax: ['', 'allow fractions where the model asks for whole numbers'],
  timeLimit: ['seconds', 'then stop, with the best result so far'],
  steps: ['n', 'sweep: the number of values of each input; frontier: of budgets'],
  plans: ['n', 'solve: list the n best different plans'],
  gap: ['share', 'the relative gap at which inputs count as the best possible'],
  mipGap: ['share', 'whole numbers: stop this near the best possible, as 0.01 or 1%'],
  goldenIterations: ['n', 'thesis: a quick step takes n + 2 golden sections'],
  quickGain: ['share', 'thesis: steps are quick while they gain more'],
  stepTolerance: ['size', 'thesis: the accuracy of a careful step'],
  slopeTolerance: ['size', 'thesis: a smaller slope counts as zero'],
  roomTolerance: ['size', 'thesis: less room to a limit counts as none'],
};

const EXAMPLES = `
Options that are not given are those saved in the workbook, or else the defaults.

Examples:
  thetapath solve mill.xlsx
  thetapath levers mill.xlsx
  thetapath optimize mill.xlsx -o results.xlsx
  thetapath optimize mill.xlsx --input B4=700:1100 -o new.xlsx --apply
  thetapath optimize mill.xlsx --input B4=700:1100 --price B4=104 --budget 40000
  thetapath frontier mill.xlsx --input B4=700:1100 --price B4=104
  thetapath sweep mill.xlsx --input B4=700:1100 --steps 9 --watch plan --watch I41
  thetapath solve mill.xlsx --plans 3
  thetapath solve afiro.mps --json

Ctrl-C gives the best result so far; a second one ends the run at once.

Exit status: 0 with an answer; 1 without one (infeasible, unbounded or stopped);
2 for a fault in the file or the call; 3 for a fault in Thetapath.`;

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const usageFault = (message: string): Fault => new Fault('usage', message);

function describeCommand(): Command {
  const tasks = Object.entries(TASKS).map(([task, purpose]) => `  ${task.padEnd(10)}${purpose}`);
  const command = new Command('thetapath')
    .usage('<command> <file> [options]')
    .description(`Finds which numbers of a linear model to change, and by how much.\n\nCommands:\n${tasks.join('\n')}`)
    .addArgument(new Argument('<command>', 'one of the commands above'))
    .argument('<file>', 'an .xlsx or .xlsm workbook; for solve also an .mps or .lp file')
    .option('--sheet <name>', 'needed only where several sheets hold a model');
  addTermFlags(command);
  command
    .option(
      '--watch <cells>',
      'sweep: also record this cell, range or name, or with "plan" every decision; may be repeated',
      (cells, earlier: string[] = []) => [...earlier, cells],
    )
    .option('-o, --output <file>', 'write a copy of the workbook with the result sheets added')
    .option('--apply', "with -o: also put the inputs and the plan into the copy's model")
    .option('--json', 'print one JSON object and nothing else');
  for (const key of Object.keys(OPTION_HELP) as (keyof Options)[]) {
    const [takes, purpose] = OPTION_HELP[key];
    const standard = DEFAULT_OPTIONS[key] === undefined ? '' : ` (${DEFAULT_OPTIONS[key]})`;
    if (takes) command.option(`${flagOf(key)} <${takes}>`, purpose + standard);
    else command.option(flagOf(key), purpose).option(`--no-${key}`, `not so, even if the workbook says ${flagOf(key)}`);
  }
  return command
    .option('--trace', 'print every pivot on standard error')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EXAMPLES);
}

/** A call, or the text that `--help` or `--version` asks for. */
export function parseArguments(words: readonly string[]): Call | string {
  let printed = '';
  const command = describeCommand()
    .exitOverride()
    .configureOutput({ writeOut: (text) => (printed += text), writeErr: () => undefined });
  try {
    command.parse(words[0] === 'help' ? ['--help'] : words, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return printed;
    if (error.code === 'commander.missingArgument' || error.code === 'commander.excessArguments') {
      throw usageFault('Give one command and one file, such as: thetapath solve mill.xlsx. See thetapath --help.');
    }
    const [problem, suggestion = 'See thetapath --help.'] = error.message.replace(/^error: /, '').split('\n');
    throw usageFault(`${problem[0].toUpperCase()}${problem.slice(1)}. ${suggestion.replace(/^\(|\)$/g, '')}`);
  }

  const [task, file] = command.args;
  const flags = command.opts<Flags>();
  const { sheet, watch, output, apply, json, trace } = flags;
  if (!isTask(task)) throw usageFault(`"${task}" is no command. Use solve, optimize, frontier, levers or sweep.`);
  if (apply && task !== 'solve' && task !== 'optimize') {
    throw usageFault(`${task} finds no plan to apply. Use --apply with solve or optimize.`);
  }
  if (apply && output === undefined) {
    throw usageFault('--apply writes into a copy, never into your file. Name the copy with -o, such as -o new.xlsx.');
  }
  if (watch && task !== 'sweep')
    throw usageFault(`${task} has no points at which to watch cells. Use --watch with sweep.`);
  if (flags.plans !== undefined && task !== 'solve')
    throw usageFault(`${task} lists no plans. Use --plans with solve.`);
  const options = givenOptions(flags, flagOf);
  return { task, file, sheet, watch, ...parseTermFlags(flags), options, output, apply, json, trace };
}

const isTask = (word: string): word is Task => Object.hasOwn(TASKS, word);
