import { UNKNOWN } from '../../../../events/values/figure';
import { calculated, type Calculated, difference } from '../../../reports/formula';
import type { Text } from '../../../reports/text';
import { asPercent, type Both } from '../../rate-case';

/** None where the whole is zero. */
export function percentCell(part: Calculated, whole: Calculated, decimals = 2): Calculated | undefined {
  const percent = asPercent(part.figure, whole.figure.replace('-', ''), decimals);
  return percent === null ? undefined : calculated(percent)`ROUND(100*${part}/ABS(${whole}),${String(decimals)})`;
}

export const comparisonTitles = (noun: string): string[] => [`Present ${noun}`, `New ${noun}`, 'Change', 'Change, %'];

export function comparison([before, after]: Both<Calculated>): Text[] {
  const change = difference(after, before);
  return [before, after, change, change.figure !== UNKNOWN && percentCell(change, before)];
}
