import type { Outline } from '../../model/index';

/** Excel's own separators are an override, which counts only while the system's are turned off. */
export async function readSeparators(context: Excel.RequestContext): Promise<NonNullable<Outline['separators']>> {
  const application = context.application.load('decimalSeparator,thousandsSeparator,useSystemSeparators');
  const system = application.cultureInfo.numberFormat.load('numberDecimalSeparator,numberGroupSeparator');
  await context.sync();
  return application.useSystemSeparators
    ? { decimal: system.numberDecimalSeparator, thousands: system.numberGroupSeparator }
    : { decimal: application.decimalSeparator, thousands: application.thousandsSeparator };
}
