/** An error of the Excel API, with one of the codes of Excel.ErrorCodes. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(code: string, message: string): never {
  throw new Refusal(code, message);
}

export const invalid = (message: string): never => refuse('InvalidArgument', message);

export const notFound = (what: unknown): never => refuse('ItemNotFound', `There is no ${what}.`);

export function oneOf<T extends string>(value: unknown, allowed: readonly T[]): T {
  return allowed.includes(value as T) ? (value as T) : invalid(`${value} is not one of ${allowed.join(', ')}.`);
}

export function colour(value: unknown): string {
  return /^#[0-9A-F]{6}$/i.test(String(value)) ? String(value).toUpperCase() : invalid(`${value} is not a colour.`);
}

export function numberBetween(value: unknown, low: number, high: number): number {
  return typeof value === 'number' && value >= low && value <= high ? value : invalid(`${value} is out of range.`);
}
