/** Draws a report's charts as Excel's own, which follow their cells. */
import { GRID_COLOR, MOST_MARKERS } from '../../report/look';
import type { Chart, ColumnRange } from '../../report/report';
import { CHART_NAME } from '../result-sheets';
import { inExcel, rangeOf, type Send } from './in-excel';

const LONGEST_TITLE = 255;

interface NamedChart extends Chart {
  readonly sheet: string;
  readonly name: string;
}

export const namedCharts = (sheet: string, charts: readonly Chart[]): NamedChart[] =>
  charts.flatMap((chart, index) =>
    chart.series.length ? { ...chart, sheet, name: `${CHART_NAME} ${index + 1}` } : [],
  );

const title = (text: string): string => text.slice(0, LONGEST_TITLE);

const chartsOn = (context: Excel.RequestContext, sheet: string): Excel.ChartCollection =>
  context.workbook.worksheets.getItem(sheet).charts;

const cellsOf = (context: Excel.RequestContext, sheet: string, { column, top, bottom }: ColumnRange): Excel.Range =>
  rangeOf(context, { sheet, top, left: column, bottom, right: column });

async function chartsBeside(context: Excel.RequestContext, charts: readonly NamedChart[]): Promise<Excel.Chart[]> {
  const sheets = [...new Set(charts.map(({ sheet }) => sheet))];
  const lists = sheets.map((sheet) => chartsOn(context, sheet).load('items/id'));
  await context.sync();
  return lists.flatMap(({ items }) => items);
}

/** A chart cannot be made without data, from which Excel guesses series of its own. Resolves to how many. */
async function addCharts(context: Excel.RequestContext, charts: readonly NamedChart[]): Promise<number[]> {
  const counts = charts.map(({ sheet, name, series, place: { top, left, bottom, right } }) => {
    const cell = (row: number, column: number): Excel.Range =>
      cellsOf(context, sheet, { column, top: row, bottom: row });
    const chart = chartsOn(context, sheet).add('XYScatterLines', cellsOf(context, sheet, series[0].y), 'Columns');
    chart.name = name;
    chart.setPosition(cell(top, left), cell(bottom, right));
    return chart.series.getCount();
  });
  await context.sync();
  return counts.map(({ value }) => value);
}

function plot(context: Excel.RequestContext, content: NamedChart, guessed: number): void {
  const chart = chartsOn(context, content.sheet).getItem(content.name);
  for (const { name, x, y } of content.series) {
    const series = chart.series.add(title(name));
    series.setValues(cellsOf(context, content.sheet, y));
    series.setXAxisValues(cellsOf(context, content.sheet, x));
  }
  for (let count = guessed; count > 0; count--) chart.series.getItemAt(0).delete();
  chart.title.text = title(content.title);
  chart.axes.categoryAxis.title.text = title(content.xTitle);
  chart.axes.valueAxis.title.text = title(content.yTitle);
  chart.legend.visible = content.series.length > 1;
}

export async function drawCharts(send: Send, charts: readonly NamedChart[]): Promise<void> {
  if (charts.length === 0) return;
  const earlier = await send(async (context) => (await chartsBeside(context, charts)).map(({ id }) => id));
  const guessed = await send((context) => addCharts(context, charts)).catch(async (error: unknown) => {
    // One that did not get its name would pass for the user's own, and outlive every refill.
    await inExcel(async (context) => {
      for (const chart of await chartsBeside(context, charts)) if (!earlier.includes(chart.id)) chart.delete();
    });
    throw error;
  });
  await send(async (context) => charts.forEach((chart, index) => plot(context, chart, guessed[index])));
}

function decorateFrame(chart: Excel.Chart, content: Chart): void {
  const { categoryAxis, valueAxis } = chart.axes;
  chart.title.format.font.set({ size: 12, bold: true });
  if (content.series.length > 1) chart.legend.position = 'Bottom';
  if (content.yLowest !== undefined) valueAxis.minimum = content.yLowest;
  if (content.yFormat) valueAxis.numberFormat = content.yFormat;
  categoryAxis.majorGridlines.visible = false;
  valueAxis.majorGridlines.format.line.color = GRID_COLOR;
  // Where values are negative, the labels would otherwise run through the middle of the chart.
  categoryAxis.tickLabelPosition = 'Low';
  valueAxis.tickLabelPosition = 'Low';
}

/** Queues what charts can do without. The markers come last, as they are what Excel is likeliest to refuse. */
export function decorateCharts(context: Excel.RequestContext, charts: readonly NamedChart[]): void {
  const lines = charts.flatMap((content) => {
    const chart = chartsOn(context, content.sheet).getItem(content.name);
    decorateFrame(chart, content);
    return content.series.map((line, index) => ({ ...line, series: chart.series.getItemAt(index) }));
  });
  for (const { series, color } of lines) series.format.line.set({ color, weight: 2 });
  for (const { series, color, y, marks } of lines) {
    if (y.bottom - y.top >= MOST_MARKERS && !marks) series.markerStyle = 'None';
    else
      series.set({
        markerStyle: 'Circle',
        markerSize: marks ? 11 : 5,
        markerBackgroundColor: color,
        markerForegroundColor: color,
      });
  }
}
