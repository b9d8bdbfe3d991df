/** A sweep over two inputs: a map of the objective, and one of each watched cell under it. */
import type { Labelled } from '../../model/index';
import type { SweepPoint, SweepResult } from '../../result/result';
import { INK, MUTED, WARNING, WHITE } from '../look';
import { columnFormat, extremes, formatNumber, ownFormat } from '../numbers';
import { counted, nameOf } from '../phrases';
import type { SheetCell, Style } from '../report';
import type { Page } from './page';
import { figuresOf, WITHOUT_VALUE, type Figure } from './sweep-figures';
import { shownWidth } from './table';

/** From worst to best. Text is black on the light ones and white on the rest. */
const HEAT = ['#F4F8FC', '#DEEBF7', '#C6DBEF', '#A9CCE6', '#86B8DD', '#62A2D1', '#2A72B2', '#15599C', '#0B407C'];
const LIGHT_SHADES = 6;
const NO_VALUE_FILL = '#EDEDED';
const JUMP_FILL = '#FCE4CC';
/** Values that are relatively this close differ by rounding, and get one colour. */
const SAME_HEAT = 1e-9;
/** The margins of a heat map are light, since its darkest cells would run into a dark header. */
const MARGIN: Style = { bold: true, color: INK, align: 'right' };
/** In characters: a wider map prints too small to read on a page that is turned. */
const WIDEST_MAP = 170;
/** The digits of a map tell apart at least this many levels between its lowest and its highest value. */
const LEVELS = 100;
const UNITS = [
  { size: 1e6, commas: ',,', words: ' in millions' },
  { size: 1e3, commas: ',', words: ' in thousands' },
  { size: 1, commas: '', words: '' },
];
const MOST_MAPS = 25;

interface Digits {
  readonly format: (value: number) => string;
  readonly width: number;
  /** Such as " in thousands". */
  readonly unit: string;
}

const widest = (values: readonly number[], format: Digits['format']): number =>
  values.reduce((most, value) => Math.max(most, shownWidth(value, format(value))), 0);

/** Those of the cell where the map then fits a page, and else the fewest that show how the values differ. */
function digitsFor(values: readonly number[], own: string | undefined, columns: number): Digits {
  const shared = columnFormat(values);
  const format = (value: number): string => ownFormat(value, own) ?? shared(value);
  const full = { format, width: widest(values, format), unit: '' };
  const [lowest, highest] = extremes(values);
  const step = (highest - lowest || Math.abs(highest)) / LEVELS;
  if ((full.width + 1) * columns <= WIDEST_MAP || !(step > 0) || own?.includes('%')) return full;
  const shorter = UNITS.map(({ size, commas, words }): Digits => {
    const decimals = Math.max(Math.ceil(-Math.log10(step / size)), 0);
    const code = `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}`;
    return { format: () => code + commas, width: widest([lowest / size, highest / size], () => code), unit: words };
  });
  return [...shorter, full].reduce((best, other) => (other.width <= best.width ? other : best));
}

/** The cells of one map, in the order of the points. `darkest` is the end of the values that gets the darkest shade. */
function shaded(
  points: readonly SweepPoint[],
  { at }: Figure,
  { format }: Digits,
  darkest: 'max' | 'min',
): SheetCell[] {
  const [lowest, highest] = extremes(points.flatMap((point) => at(point) ?? []));
  const spread = highest - lowest;
  // Writers look each style object up once, so equal styles are one object.
  const styles = new Map<string, Style>();
  const shared = (style: Style): Style => {
    const key = JSON.stringify(style);
    if (!styles.has(key)) styles.set(key, style);
    return styles.get(key)!;
  };
  return points.map((point) => {
    const [value, marked] = [at(point), point.jump && { fill: JUMP_FILL, color: WARNING, bold: true }];
    if (value === null) {
      const style = shared({ align: 'right', color: MUTED, fill: NO_VALUE_FILL, ...marked });
      return { value: WITHOUT_VALUE[point.status] || null, style };
    }
    const height = spread > SAME_HEAT * Math.abs(lowest) ? (value - lowest) / spread : 0.5;
    const shade = Math.round((darkest === 'max' ? height : 1 - height) * (HEAT.length - 1));
    const look = {
      ...(shade >= LIGHT_SHADES && { color: WHITE }),
      ...(point.planChanges && { bold: true, italic: true }),
    };
    return {
      value: value + 0,
      style: shared({ align: 'right', format: format(value), fill: HEAT[shade], ...look, ...marked }),
    };
  });
}

function marginOf({ values, format: own }: Labelled & { readonly values: readonly number[] }): SheetCell[] {
  const format = columnFormat(values);
  const areDistinct = new Set(values.map((value) => formatNumber(value, own))).size === values.length;
  return values.map((value) => ({
    value,
    style: { ...MARGIN, format: ownFormat(value, areDistinct ? own : undefined) ?? format(value) },
  }));
}

export function heatMaps(page: Page, lead: string, result: SweepResult): void {
  const {
    points,
    inputs: [down, across],
  } = result;
  const count = across.values.length;
  const [side, top] = [marginOf(down), marginOf(across)];
  const figures = figuresOf(result);
  figures.slice(0, MOST_MAPS).forEach((figure, index) => {
    const digits = digitsFor(
      points.flatMap((point) => figure.at(point) ?? []),
      figure.format,
      count,
    );
    if (index > 0) page.heading(`${figure.name}${digits.unit}: darker is higher`);
    else {
      const legend = [
        digits.unit && `The map shows ${figure.name}${digits.unit}.`,
        'Darker is better.',
        points.some(({ planChanges }) => planChanges) && 'Bold italics mark a change of plan from just above or left.',
        points.some(({ jump }) => jump) && 'Orange marks a jump or a gap at a point, or just above or left of it.',
      ];
      page.remark([lead, ...legend].filter(Boolean).join(' ')).widen(0, 18);
    }
    page.row([null, { value: `${nameOf(across)} →`, span: count, style: { bold: true, color: INK } }]);
    page.row([{ value: `${nameOf(down)} ↓`, style: { ...MARGIN, wrap: true } }, ...top]);
    if (index === 0) page.freeze();
    const cells = shaded(points, figure, digits, index === 0 ? result.sense : 'max');
    side.forEach((header, row) => page.row([header, ...cells.slice(row * count, (row + 1) * count)]));
    const widthOf = ({ value, style }: SheetCell): number =>
      typeof value === 'number' ? shownWidth(value, style?.format ?? '') : (value?.length ?? 0);
    const words = cells.filter(({ value }) => typeof value === 'string');
    const width = [...top, ...words].reduce((most, cell) => Math.max(most, widthOf(cell)), digits.width);
    for (let column = 1; column <= count; column++) page.widen(column, width);
  });
  if (figures.length > MOST_MAPS)
    page.gap().remark(`Only the first ${counted(MOST_MAPS - 1, 'watched cell')} have a map.`);
}
