import { areaAddress, parseArea } from '../model/index';
import { quoteText } from '../model/definition/name-text';
import type { ModelSheet } from '../report/report';

/** What a name of a new sheet holds, as the formula that defines it. */
export function nameFormula(holds: ModelSheet['names'][string], sheet: string): string {
  if (typeof holds === 'number') return `${holds}`;
  if (typeof holds === 'string') return quoteText(holds);
  const addresses = holds.areas.map((text) => {
    const area = parseArea(text, sheet);
    if (!area) throw new RangeError(`${text} is not a cell or a rectangle of cells.`);
    return areaAddress(area, true);
  });
  return addresses.join(',');
}
