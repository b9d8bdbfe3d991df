import { colour, invalid, numberBetween, oneOf } from '../document/refusal';
import { newId, type Sheet, type StoredShape } from '../document/sheet';
import { ApiCollection, ApiObject, plainObject } from './api-object';
import { type Checks, flag, fontSize, offerLook, text } from './look';

const points = (value: unknown) => numberBetween(value, 0, 2 ** 31);

const SHAPE_LOOK: Checks = {
  ...Object.fromEntries(['Left', 'Top', 'Width', 'Height'].map((name) => [name, points])),
  ...Object.fromEntries(['Left', 'Right', 'Top', 'Bottom'].map((side) => [`TextFrame.${side}Margin`, points])),
  AltTextDescription: text,
  Placement: (value) => oneOf(value, ['TwoCell', 'OneCell', 'Absolute']),
  'LineFormat.Color': colour,
  'LineFormat.Weight': points,
  'LineFormat.Visible': flag,
  'LineFormat.DashStyle': (value) => oneOf(value, ['Solid', 'Dash']),
  'TextFrame.HorizontalAlignment': (value) => oneOf(value, ['Left', 'Center', 'Right']),
  'TextFrame.VerticalAlignment': (value) => oneOf(value, ['Top', 'Middle', 'Bottom']),
  'TextFrame.TextRange.Text': text,
  'TextFrame.TextRange.Font.Size': fontSize,
  'TextFrame.TextRange.Font.Bold': flag,
  'TextFrame.TextRange.Font.Color': colour,
};

export class ShapesApi extends ApiCollection<ShapeApi> {
  constructor(private readonly sheet: Sheet) {
    super();
  }

  items() {
    return this.sheet.shapes.map((shape) => new ShapeApi(this.sheet, shape));
  }

  protected override find(key: string) {
    return this.items().find((shape) => shape.Id === key || shape.Name === key);
  }

  /** A new shape is filled, and so hides its cells. */
  AddGeometricShape(type: string) {
    this.sheet.demandUnprotected();
    const name = `${oneOf(type, ['Rectangle'])} ${this.sheet.shapes.length + 1}`;
    const shape = { id: newId(), name, look: { Fill: '#4472C4' } };
    this.sheet.shapes.push(shape);
    return new ShapeApi(this.sheet, shape);
  }
}

class ShapeApi extends ApiObject {
  constructor(
    private readonly sheet: Sheet,
    private readonly shape: StoredShape,
  ) {
    super();
    offerLook(this, SHAPE_LOOK, shape.look);
  }

  override identity() {
    return { Id: this.Id };
  }

  get Id() {
    return this.shape.id;
  }

  get Name() {
    return this.shape.name;
  }

  set Name(name: string) {
    if (this.sheet.shapes.some((other) => other.name === name)) invalid(`A shape is called ${name} already.`);
    this.shape.name = text(name);
  }

  get Fill() {
    const { look } = this.shape;
    return plainObject({
      Clear: () => void delete look.Fill,
      SetSolidColor: (color: string) => void (look.Fill = colour(color)),
    });
  }

  Delete() {
    this.sheet.demandUnprotected();
    this.sheet.shapes = this.sheet.shapes.filter((other) => other !== this.shape);
  }
}
