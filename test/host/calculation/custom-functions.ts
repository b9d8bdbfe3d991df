/** Excel's side of custom functions: it calls them by message, shows #BUSY! meanwhile, and cancels outdated calls. */
import type { CellError } from '../../../src/formula/snapshot';
import { isError, type Matrix, type Scalar } from './values';

/** functions.json */
export interface Metadata {
  readonly allowErrorForDataTypeAny?: boolean;
  readonly functions: readonly {
    readonly id: string;
    readonly name: string;
    readonly options?: { readonly cancelable?: boolean };
    readonly parameters: readonly { readonly dimensionality?: string; readonly optional?: boolean }[];
    readonly result: { readonly dimensionality?: string };
  }[];
}

export interface InvocationResult {
  readonly id: number;
  readonly value: unknown;
  readonly failed?: boolean;
  readonly errorCode?: number;
}

interface Call {
  readonly id: number;
  readonly address: string;
  readonly returnsMatrix: boolean;
  result?: Matrix;
  message?: string;
}

const INVOKE = 1000;
const CANCEL = 1001;
const CANCELABLE = 1;
const TAKES_ERRORS = 4;
const ERROR_CODES: Record<number, string> = { 1: '#N/A', 5: '#DIV/0!', 6: '#NUM!', 8: '#NULL!' };

export class CustomFunctionCalls {
  /** Desktop Excel has passed a blank cell as 0, and Excel on the web as null. */
  blank: 0 | '' | null = null;
  private addin?: { namespace: string; metadata: Metadata; send: (type: number, message: object) => void };
  private readonly calls = new Map<string, Call>();
  private used = new Set<string>();
  private nextId = 0;

  constructor(private readonly onResult: () => void) {}

  get registered(): boolean {
    return this.addin !== undefined;
  }

  get busy(): boolean {
    return [...this.calls.values()].some((call) => !call.result);
  }

  register(namespace: string, metadata: Metadata, send: (type: number, message: object) => void): void {
    this.addin = { namespace, metadata, send };
    this.calls.clear();
    this.onResult();
  }

  /** What the error button of a cell would say. */
  messageAt(address: string): string | undefined {
    return [...this.calls.values()].find((call) => call.address === address)?.message;
  }

  /** Undefined where the add-in has no such function. An operand is null where it was omitted. */
  valueOf(address: string, name: string, operands: (Matrix | null)[]): Matrix | CellError | undefined {
    const { namespace, metadata, send } = this.addin ?? {};
    const described = metadata?.functions.find((candidate) => `${namespace}.${candidate.name}` === name);
    if (!described) return undefined;
    const { id: functionName, parameters, options, result } = described;
    const tooFew = parameters.some(({ optional }, index) => !optional && index >= operands.length);
    if (tooFew || operands.length > parameters.length) return { error: '#VALUE!' };
    const errors = operands.flat(2).filter(isError);
    if (errors.some(({ error }) => error === '#BUSY!')) return { error: '#BUSY!' };
    if (errors.length && !metadata!.allowErrorForDataTypeAny) return { error: '#VALUE!' };

    const onWire = (value: Scalar) =>
      isError(value) ? { type: 'CustomFunctionError', code: value.error } : (value ?? this.blank);
    const parameterValues = parameters.map(({ dimensionality }, index) => {
      const values = operands[index]?.map((row) => row.map(onWire));
      return !values ? null : dimensionality === 'matrix' ? values : values[0][0];
    });
    const key = JSON.stringify([address, name, parameterValues]);
    this.used.add(key);
    if (!this.calls.has(key)) {
      const id = this.nextId++;
      this.calls.set(key, { id, address, returnsMatrix: result.dimensionality === 'matrix' });
      const flags = (options?.cancelable ? CANCELABLE : 0) | (metadata!.allowErrorForDataTypeAny ? TAKES_ERRORS : 0);
      send!(INVOKE, { invocationId: id, functionName, parameterValues, flags });
    }
    return this.calls.get(key)!.result ?? { error: '#BUSY!' };
  }

  cancellingUnused(calculateAll: () => void): void {
    this.used = new Set();
    calculateAll();
    for (const [key, call] of this.calls) {
      if (this.used.has(key)) continue;
      this.calls.delete(key);
      if (!call.result) this.addin!.send(CANCEL, { invocationId: call.id });
    }
  }

  receive({ id, value, failed, errorCode = 0 }: InvocationResult): void {
    const call = [...this.calls.values()].find((candidate) => candidate.id === id);
    if (!call) return;
    call.message = failed ? String(value) : undefined;
    call.result = failed
      ? [[{ error: ERROR_CODES[errorCode] ?? '#VALUE!' }]]
      : rectangle(call.returnsMatrix ? value : [[value]]);
    this.onResult();
  }
}

/** Null, which is also what NaN and Infinity become on the way, shows as 0. */
function rectangle(rows: unknown): Matrix {
  const regular =
    Array.isArray(rows) &&
    rows[0]?.length > 0 &&
    rows.every((row) => Array.isArray(row) && row.length === rows[0].length);
  if (!regular) return [[{ error: '#VALUE!' }]];
  return (rows as (Scalar | { code?: string })[][]).map((row) =>
    row.map((value) =>
      value && typeof value === 'object' ? { error: ('code' in value && value.code) || '#VALUE!' } : (value ?? 0),
    ),
  );
}
