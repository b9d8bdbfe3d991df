import { oneOf, refuse } from '../document/refusal';
import { ApiObject, plainObject, type Session } from './api-object';
import { NamesApi } from './names';
import { RangeApi } from './range';
import { RangeAreasApi } from './range-areas';
import { SettingsApi } from './settings';
import { TablesApi } from './tables';
import { WorksheetsApi } from './worksheet';

export class WorkbookApi extends ApiObject {
  constructor(private readonly session: Session) {
    super();
  }

  get Application() {
    return new ApplicationApi(this.session);
  }

  get Worksheets() {
    return new WorksheetsApi(this.session);
  }

  get Names() {
    return new NamesApi(this.session);
  }

  get Tables() {
    return new TablesApi(this.session, this.session.book.sheets);
  }

  get Settings() {
    return new SettingsApi(this.session.book.settings);
  }

  get Protection() {
    return plainObject({ Protected: this.session.book.protected });
  }

  GetSelectedRange() {
    const { active } = this.session.book;
    if (active.selection.length > 1) refuse('InvalidSelection', 'The selection has several areas.');
    return new RangeApi(this.session, active, active.selection[0]);
  }

  GetSelectedRanges() {
    const { active } = this.session.book;
    return new RangeAreasApi(this.session, active, active.selection);
  }

  _RemoveReference(id: string) {
    this.session.tracked.delete(id);
  }

  _SetOsfControlContainerReadyForCustomFunctions() {
    this.session.onFunctionsReady();
  }
}

class ApplicationApi extends ApiObject {
  constructor(private readonly session: Session) {
    super();
  }

  get CalculationMode() {
    return this.session.book.calculator.manual ? 'Manual' : 'Automatic';
  }

  get IterativeCalculation() {
    return plainObject({ Enabled: this.session.book.iterative });
  }

  get CalculationState() {
    return 'Done';
  }

  get UseSystemSeparators() {
    return this.session.book.systemSeparators;
  }

  get DecimalSeparator() {
    return this.separators(false).decimal;
  }

  get ThousandsSeparator() {
    return this.separators(false).thousands;
  }

  get CultureInfo() {
    const { decimal, thousands } = this.separators(true);
    return plainObject({
      Name: decimal === ',' ? 'de-DE' : 'en-US',
      NumberFormat: plainObject({ NumberDecimalSeparator: decimal, NumberGroupSeparator: thousands }),
    });
  }

  /** The pair that is not in force may be anything. */
  private separators(ofSystem: boolean) {
    const { separators, systemSeparators } = this.session.book;
    return ofSystem === systemSeparators ? separators : { decimal: '.', thousands: "'" };
  }

  Calculate(type: string) {
    oneOf(type, ['Recalculate', 'Full', 'FullRebuild']);
    this.session.book.calculator.calculateAll();
  }
}
