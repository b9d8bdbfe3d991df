/** Data as the text of a workbook setting: the format's version, a colon, and deflated JSON in base 64. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';

export function pack(version: number, data: unknown): string {
  return `${version}:${btoa(strFromU8(deflateSync(strToU8(JSON.stringify(data)), { level: 4 }), true))}`;
}

/** `data` is absent where the text is damaged. */
export function unpack(text: string): { version: number; data?: unknown } {
  const [head, body] = text.split(':');
  const version = Number(head);
  try {
    return { version, data: JSON.parse(strFromU8(inflateSync(strToU8(atob(body), true)))) };
  } catch {
    return { version };
  }
}
