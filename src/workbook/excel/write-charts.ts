/** Draws a report's charts as Excel's own, which follow their cells. */
import type { Chart, ColumnRange } from '../../report/report';
import { CHART_NAME } from '../result-sheets';
import { inExcel, isRefusal, rangeOf } from './in-excel';

const LONGEST_TITLE = 255;
const GRID_COLOR = '#E6E6E6';
/** Markers on more points than this would hide the line. */
const MOST_MARKERS = 60;

const title = (text: string): string => text.slice(0, LONGEST_TITLE);

/** Without its name, a chart would pass for the user's own and outlive every refill. */
async function claim(chart: Excel.Chart, name: string): Promise<void> {
  await chart.load('id').context.sync();
  try {
    chart.name = name;
    await chart.context.sync();
  } catch (error) {
    chart.delete();
    await chart.context.sync();
    throw error;
  }
}

function draw(sheet: string, name: string, content: Chart): Promise<void> {
  return inExcel(async (context) => {
    const cells = ({ column, top, bottom }: ColumnRange): Excel.Range =>
      rangeOf(context, { sheet, top, left: column, bottom, right: column });
    const { top, left, bottom, right } = content.place;
    const chart = context.workbook.worksheets
      .getItem(sheet)
      .charts.add('XYScatterLines', cells(content.series[0].y), 'Columns');
    await claim(chart, name);
    chart.setPosition(cells({ column: left, top, bottom: top }), cells({ column: right, top: bottom, bottom }));
    const guessed = chart.series.getCount();
    await context.sync();

    for (const { name: label, x, y } of content.series) {
      const series = chart.series.add(title(label));
      series.setValues(cells(y));
      series.setXAxisValues(cells(x));
    }
    // A chart cannot be made without data, from which Excel guesses series of its own.
    for (let count = guessed.value; count > 0; count--) chart.series.getItemAt(0).delete();
    chart.title.text = title(content.title);
    chart.axes.categoryAxis.title.text = title(content.xTitle);
    chart.axes.valueAxis.title.text = title(content.yTitle);
    chart.legend.visible = content.series.length > 1;
  });
}

function decorate(sheet: string, name: string, content: Chart): Promise<void> {
  return inExcel(async (context) => {
    const chart = context.workbook.worksheets.getItem(sheet).charts.getItem(name);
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
    content.series.forEach(({ y, color }, index) => {
      const series = chart.series.getItemAt(index);
      series.format.line.set({ color, weight: 2 });
      if (y.bottom - y.top >= MOST_MARKERS) series.markerStyle = 'None';
      else
        series.set({
          markerStyle: 'Circle',
          markerSize: 5,
          markerBackgroundColor: color,
          markerForegroundColor: color,
        });
    });
  });
}

export async function writeChart(sheet: string, content: Chart, index: number): Promise<void> {
  const name = `${CHART_NAME} ${index + 1}`;
  await draw(sheet, name, content);
  // Some builds of Excel have refused marker styles, and a plainer chart is better than no report.
  await decorate(sheet, name, content).catch((error) => (isRefusal(error) ? undefined : Promise.reject(error)));
}
