/** A setting that a form can show a fault beside: a term of the input in cell `input`, or an option. */
export interface Field {
  readonly name: string;
  readonly input?: string;
}

/** A fault as plain data, for JSON and for messages between threads. */
export interface FaultData {
  /** Stable and in kebab case, such as `missing-name`. */
  readonly code: string;
  /** What is wrong and where, then what to do about it. */
  readonly message: string;
  /** Addresses with their sheet, such as `Model!B4`; the cell at fault comes first. */
  readonly cells: readonly string[];
  /** Never given: models that are not linear are solved as they are. It stays for programs that read it. */
  readonly proposedInputs?: readonly string[];
  readonly field?: Field;
}

/** Something in the user's workbook or call that they can mend. */
export class Fault extends Error implements FaultData {
  override readonly name = 'Fault';

  constructor(
    readonly code: string,
    message: string,
    readonly cells: readonly string[] = [],
    readonly proposedInputs?: readonly string[],
    readonly field?: Field,
  ) {
    super(message);
  }

  followedBy(sentence: string): Fault {
    return new Fault(this.code, `${this.message} ${sentence}`, this.cells, this.proposedInputs, this.field);
  }

  at(field: Field): Fault {
    return new Fault(this.code, this.message, this.cells, this.proposedInputs, field);
  }

  toJSON(): FaultData {
    const { code, message, cells, proposedInputs, field } = this;
    return { code, message, cells, ...(proposedInputs && { proposedInputs }), ...(field && { field }) };
  }
}
