import { UNKNOWN } from '../../../../events/values/figure';
import { type Calculated, calculated, difference } from '../../../reports/formula';
import type { Column } from '../../../reports/table';
import { movement } from '../../rate-case';

export interface Comparison {
  readonly before: Calculated;
  readonly after: Calculated;
  readonly change: Calculated;
  readonly percent?: Calculated;
}

export function compare(before: Calculated, after: Calculated): Comparison {
  const change = difference(after, before);
  const { percent } = movement(before.figure, after.figure);
  if (percent === null || percent === UNKNOWN) return { before, after, change };
  return { before, after, change, percent: calculated(percent)`ROUND(100*${change}/ABS(${before}),2)` };
}

export function comparisonColumns(noun: string): Column<Partial<Comparison>>[] {
  return [
    { title: `Present ${noun}`, characters: 18, cell: ({ before }) => before ?? 'not compared' },
    { title: `New ${noun}`, characters: 18, cell: ({ after }) => after },
    { title: 'Change', characters: 17, cell: ({ change }) => change },
    { title: 'Change, %', cell: ({ percent }) => percent },
  ];
}
