import { around, tabulate } from '../document/grid';
import { colour, invalid, numberBetween, oneOf } from '../document/refusal';
import { newId, type Sheet, type StoredChart, type StoredSeries } from '../document/sheet';
import { ApiCollection, ApiObject } from './api-object';
import { type Checks, flag, fontSize, offerLook, text } from './look';
import type { RangeApi } from './range';

const MOST_SERIES = 255;

const axis = (name: string): Checks => ({
  [`Axes.${name}.Title.Text`]: text,
  [`Axes.${name}.Minimum`]: (value) => numberBetween(value, -Number.MAX_VALUE, Number.MAX_VALUE),
  [`Axes.${name}.NumberFormat`]: text,
  [`Axes.${name}.TickLabelPosition`]: (value) => oneOf(value, ['NextToAxis', 'High', 'Low', 'None']),
  [`Axes.${name}.MajorGridlines.Visible`]: flag,
  [`Axes.${name}.MajorGridlines.Format.Line.Color`]: colour,
});

const CHART_LOOK: Checks = {
  'Title.Text': text,
  'Title.Format.Font.Size': fontSize,
  'Title.Format.Font.Bold': flag,
  'Legend.Visible': flag,
  'Legend.Position': (value) => oneOf(value, ['Top', 'Bottom', 'Left', 'Right', 'Corner']),
  DisplayBlanksAs: (value) => oneOf(value, ['NotPlotted', 'Zero', 'Interplotted']),
  ...axis('CategoryAxis'),
  ...axis('ValueAxis'),
};

const SERIES_LOOK: Checks = {
  'Format.Line.Color': colour,
  'Format.Line.Weight': (value) => numberBetween(value, 0, 1584),
  MarkerStyle: (value) => oneOf(value, ['Automatic', 'None', 'Circle', 'Square', 'Diamond']),
  MarkerSize: (value) => numberBetween(value, 2, 72),
  MarkerBackgroundColor: colour,
  MarkerForegroundColor: colour,
};

export class ChartsApi extends ApiCollection<ChartApi> {
  constructor(private readonly sheet: Sheet) {
    super();
  }

  items() {
    return this.sheet.charts.map((chart) => new ChartApi(this.sheet, chart));
  }

  protected override find(key: string) {
    return this.items().find((chart) => chart.Id === key || chart.Name === key);
  }

  /** Excel guesses series from the source, and finds none in one that is empty. */
  Add(type: string, source: RangeApi, seriesBy = 'Auto') {
    this.sheet.demandUnprotected();
    oneOf(type, ['XYScatter', 'XYScatterLines', 'XYScatterLinesNoMarkers', 'Line']);
    oneOf(seriesBy, ['Auto', 'Columns']);
    const columns = tabulate({ ...source.box, bottom: source.box.top }, (_, left) => ({
      ...source.box,
      left,
      right: left,
    }))[0];
    const series = columns
      .filter((column) => this.sheet.used(true, column))
      .map((column, index) => ({ name: `Series${index + 1}`, y: this.sheet.address(column), look: {} }));
    const chart = { id: newId(), type, name: `Chart ${this.sheet.charts.length + 1}`, series, look: {} };
    this.sheet.charts.push(chart);
    return new ChartApi(this.sheet, chart);
  }
}

class ChartApi extends ApiObject {
  constructor(
    private readonly sheet: Sheet,
    private readonly chart: StoredChart,
  ) {
    super();
    offerLook(this, CHART_LOOK, chart.look);
  }

  override identity() {
    return { Id: this.Id };
  }

  get Id() {
    return this.chart.id;
  }

  get Name() {
    return this.chart.name;
  }

  set Name(name: string) {
    this.chart.name = text(name);
  }

  get Series() {
    return new SeriesListApi(this.chart);
  }

  SetPosition(start: RangeApi, end = start) {
    this.chart.place = around(start.box, end.box);
  }

  Delete() {
    this.sheet.demandUnprotected();
    this.sheet.charts = this.sheet.charts.filter((other) => other !== this.chart);
  }
}

class SeriesListApi extends ApiCollection<SeriesApi> {
  constructor(private readonly chart: StoredChart) {
    super();
  }

  items() {
    return this.chart.series.map((series) => new SeriesApi(this.chart, series));
  }

  Add(name = 'Series') {
    if (this.chart.series.length === MOST_SERIES) invalid(`A chart holds at most ${MOST_SERIES} series.`);
    const series = { name: text(name), look: {} };
    this.chart.series.push(series);
    return new SeriesApi(this.chart, series);
  }
}

class SeriesApi extends ApiObject {
  constructor(
    private readonly chart: StoredChart,
    private readonly series: StoredSeries,
  ) {
    super();
    offerLook(this, SERIES_LOOK, series.look);
  }

  get Name() {
    return this.series.name;
  }

  set Name(name: string) {
    this.series.name = text(name);
  }

  SetXAxisValues(source: RangeApi) {
    this.series.x = source.Address;
  }

  SetValues(source: RangeApi) {
    this.series.y = source.Address;
  }

  Delete() {
    this.chart.series = this.chart.series.filter((other) => other !== this.series);
  }
}
