/** Round ticks for a plot's axis, labelled as briefly as keeps them apart. */
import { extremes } from '../../../report/numbers';

export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

/** A span below this share of its values is rounding, and is drawn flat. */
const FLAT = 1e-9;

const UNITS = [
  { from: 1e9, unit: 1e9, suffix: 'B' },
  { from: 1e6, unit: 1e6, suffix: 'M' },
  { from: 1e4, unit: 1e3, suffix: 'k' },
  { from: 1e-4, unit: 1, suffix: '' },
];
/** Beyond this, and below the least unit, labels have an exponent. */
const LARGEST_PLAIN = 1e13;

function labelsOf(values: readonly number[], step: number): string[] {
  const largest = Math.max(...values.map(Math.abs));
  const plain = largest < LARGEST_PLAIN ? UNITS.find(({ from }) => largest >= from) : undefined;
  const unit = plain?.unit ?? 10 ** Math.floor(Math.log10(largest));
  const decimals = Math.max(0, -Math.floor(Math.log10(step / unit) + FLAT));
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const suffix = plain?.suffix ?? `e${Math.round(Math.log10(unit))}`;
  return values.map((value) => (value === 0 ? '0' : (value / unit).toLocaleString('en-US', digits) + suffix));
}

/** `widen`: run from tick to tick, rather than from the least value to the greatest. */
export function axisOver(values: readonly number[], { widen = false, whole = false } = {}): Axis {
  let [low, high] = values.length === 0 ? [0, 1] : extremes(values);
  if (high - low <= FLAT * Math.abs(high)) {
    const margin = whole ? 1 : Math.abs(high) / 20 || 1;
    [low, high] = [whole ? low : low - margin, high + margin];
  }
  const rough = Math.max((high - low) / 4, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough * (1 - FLAT)) ?? 10);
  const first = widen ? Math.floor(low / step + FLAT) : Math.ceil(low / step - FLAT);
  const last = widen ? Math.ceil(high / step - FLAT) : Math.floor(high / step + FLAT);
  const places = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  const labels = labelsOf(places, step);
  return {
    low: widen ? first * step : low,
    high: widen ? last * step : high,
    ticks: places.map((value, index) => ({ value, label: labels[index] })),
  };
}
