/** All that the pane shows. Actions change it; components only read it. */
import type { Area, FaultData, LimitSetting, ModelDefinition, Note, Options, Outline } from '../../model/index';
import type {
  FrontierResult,
  LeversResult,
  OptimizeResult,
  Progress,
  SolveResult,
  SweepResult,
} from '../../result/result';
import type { Content } from '../../workbook/excel/kept-blocks';
import type { SheetIdentity } from '../../workbook/excel/navigation';
import type { StoredResult } from '../../workbook/excel/saved-results';
import type { ModelSummary } from '../../worker/index';

export type Tab = 'model' | 'inputs' | 'result' | 'saved' | 'options';
export type Tone = 'good' | 'neutral' | 'warning' | 'error';
export type RunResult = SolveResult | OptimizeResult | SweepResult | FrontierResult;

/** The questions that Optimize answers. */
export type Ask = 'net' | 'budget' | 'target' | 'repair' | 'frontier';
export type AskSettings = Readonly<Partial<Record<'budget' | 'target' | 'periods' | 'mostChanges', LimitSetting>>>;

export interface RunRequest {
  readonly task: RunResult['kind'];
  /** For this run alone. */
  readonly options?: Partial<Options>;
  /** The keys of the inputs of a sweep. */
  readonly swept?: readonly string[];
  /** What it records beside the objective. */
  readonly watch?: readonly string[];
  /** The frontier whose point this is. */
  readonly from?: Outcome;
}

export interface Choice {
  readonly label: string;
  readonly act: () => void;
  /** It cannot be undone. */
  readonly final?: boolean;
}

export interface Message {
  readonly tone: Tone;
  readonly text: string;
  readonly cells?: readonly string[];
  readonly choice?: Choice;
}

/** Cancel is always a further choice. */
export interface Question {
  readonly title: string;
  readonly text: string;
  readonly cells: readonly string[];
  readonly choices: readonly Choice[];
}

export interface Running {
  readonly task: RunResult['kind'];
  /** Absent while the model is being read. */
  readonly progress?: Progress;
  /** The value against the solves so far. */
  readonly history: readonly (readonly [solves: number, objective: number])[];
}

export interface Outcome {
  readonly result: RunResult;
  readonly headline: string;
  /** Of the model that was run. */
  readonly fingerprint: string;
  readonly request: RunRequest;
  /** How long the run took. */
  readonly seconds: number;
  /** Whether Keep has anything to write. */
  readonly keepable: boolean;
  /** What the cells that Keep would fill held after the run, to tell later edits by. */
  readonly contents?: ReadonlyMap<string, Content>;
  /** The name under which it was saved. */
  readonly savedAs?: string;
  /** The id of the first report sheet, once written. */
  readonly reportId?: string;
  /** `fingerprint` is that of the model with the result in it. */
  readonly kept?: { readonly fingerprint?: string; readonly check: Message };
}

export interface Levers {
  /** Of the model when they were asked for. */
  readonly fingerprint: string;
  /** What else they were asked for at: the count of edits in the workbook, and the inputs with their terms. */
  readonly edits: number;
  readonly inputs: string;
  readonly working: boolean;
  /** While working, the earlier list. */
  readonly result?: LeversResult;
  readonly fault?: FaultData;
}

export interface SheetState {
  readonly definition?: ModelDefinition;
  /** A definition that is too incomplete yet for its saved names to tell its layout. */
  readonly draft?: ModelDefinition;
  /** What detection assumed. */
  readonly assumed?: readonly Note[];
  /** The last check gave one of these two. */
  readonly summary?: ModelSummary;
  readonly fault?: FaultData;
  /** The sheets that the model reads. */
  readonly sources?: readonly string[];
  readonly levers?: Levers;
  /** The cells for which no suggestion is wanted. */
  readonly dismissed?: readonly Area[];
  /** The question last chosen, and what was typed for those that were left. */
  readonly ask?: Ask;
  readonly asked?: Readonly<Partial<Record<Ask, AskSettings>>>;
  readonly outcome?: Outcome;
  /** The latest sweep, which the next one starts from. */
  readonly sweep?: RunRequest;
  readonly restorable?: boolean;
  /** The results under a name, once they have been asked for. */
  readonly saved?: readonly StoredResult[];
}

export interface PaneState {
  readonly active?: SheetIdentity;
  /** The active sheet, unless that only serves the model shown, with data or a report. Absent until Excel answers. */
  readonly shown?: SheetIdentity;
  readonly activeIsReport?: boolean;
  readonly shownIsEmpty?: boolean;
  /** By sheet id. */
  readonly sheets: Readonly<Record<string, SheetState>>;
  readonly modelSheets: readonly string[];
  readonly manualCalculation: boolean;
  readonly separators?: Outline['separators'];
  readonly tab: Tab;
  readonly checking: boolean;
  /** A field is waiting for a selection, which may be on another sheet. */
  readonly picking: boolean;
  readonly choosingSweep: boolean;
  /** The name of a field on the Inputs tab that the user is being led to. */
  readonly wanted?: string;
  readonly autoReport: boolean;
  /** Whether any sheet has the outlines of a model on it. */
  readonly outlined?: boolean;
  readonly running?: Running;
  /** What is being written to the workbook. */
  readonly busy?: string;
  readonly message?: Message;
  readonly question?: Question;
}

export const shownSheet = (state: PaneState): SheetState => (state.shown && state.sheets[state.shown.id]) ?? {};

export const hasPlanIn = (result: RunResult): result is (SolveResult | OptimizeResult) & { objective: number } =>
  (result.kind === 'solve' || result.kind === 'optimize') && result.objective !== null;

export function isStale({ outcome, summary, fault }: SheetState): boolean {
  if (!outcome) return false;
  if (outcome.kept) return outcome.kept.fingerprint !== summary?.fingerprint;
  return fault !== undefined || summary?.fingerprint !== outcome.fingerprint;
}
