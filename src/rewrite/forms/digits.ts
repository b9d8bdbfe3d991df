/** The tie of a product. A whole factor with bounds is written in binary digits, and the product is then exact. */
import { intervals as I } from '../../model/parametric';
import { single, Total } from '../linear';
import type { FormWriter, Push } from '../rewritten';
import { MOST_VALUES_IN_DIGITS } from '../tolerances';

export function tieProduct(form: FormWriter, column: number, factors: readonly number[], push: Push): void {
  const { ranges } = form;
  const values = (factor: number): number => (ranges.whole[factor] ? ranges.width(factor) + 1 : Infinity);
  const [first, second] = [...factors].sort((a, b) => values(a) - values(b) || 0);
  const hasDigits = values(first) > 2 || (values(first) === 2 && !ranges.isBinary(first));
  const inDigits = hasDigits && values(first) <= MOST_VALUES_IN_DIGITS && ranges.width(second) < Infinity;
  form.tie({ kind: 'product', column, first, second, push, inDigits });
  if (!inDigits) return;

  const { lowest, digits } = form.digits(first);
  const sum = new Total().addColumn(column, -1).add(single(second), lowest);
  digits.forEach((digit, k) => {
    const part = form.column(...I.hull(ranges.of(second), I.point(0)));
    form.tie({ kind: 'product', column: part, first: digit, second, push });
    sum.addColumn(part, 2 ** k);
  });
  form.row(sum, 0, 0);
}
