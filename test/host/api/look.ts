/** Properties that are only recorded, each after a check of its value. */
import { invalid, numberBetween, oneOf } from '../document/refusal';
import { type ApiObject, plainObject } from './api-object';

export type Checks = Record<string, (value: unknown) => unknown>;

export const text = (value: unknown) =>
  typeof value === 'string' && value.length <= 255 ? value : invalid('Not a title.');
export const flag = (value: unknown) => oneOf(String(value), ['true', 'false']) === 'true';
export const fontSize = (value: unknown) => numberBetween(value, 1, 409);

/** Gives `object` the members along each path of `checks`, which record what is set in `look`. */
export function offerLook(object: ApiObject, checks: Checks, look: Record<string, unknown>, prefix = ''): ApiObject {
  const below = Object.keys(checks).filter((path) => path.startsWith(prefix));
  for (const name of new Set(below.map((path) => path.slice(prefix.length).split('.')[0]))) {
    const path = prefix + name;
    const set = (value: unknown) => void (look[path] = checks[path](value));
    Object.defineProperty(
      object,
      name,
      path in checks ? { set } : { get: () => offerLook(plainObject({}), checks, look, `${path}.`) },
    );
  }
  return object;
}
