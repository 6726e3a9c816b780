import { titleKey } from '../../tables/header';
import type { UsageSettings } from './settings';

type Conventions = Pick<UsageSettings, 'dateOrder' | 'dates'>;

/** Layouts that US utilities' websites give out, known by their titles. */
const DOWNLOADS: readonly (readonly [titles: readonly string[], conventions: Conventions])[] = [
  [['type', 'start date', 'end date', 'notes'], { dateOrder: 'month-first', dates: 'service' }],
  [['type', 'start date', 'end date', 'cost'], { dateOrder: 'month-first', dates: 'service' }],
  [['start date', 'end date', 'usage/quantity', 'usage units'], { dateOrder: 'month-first', dates: 'read' }],
  [['type', 'date', 'notes'], { dateOrder: 'month-first' }],
  [['read date', 'number of days', 'usage per day'], { dateOrder: 'month-first' }],
  [['end date', 'days in bill', 'read type'], { dateOrder: 'month-first' }],
  [['date', 'month', 'total bill', 'therms'], { dateOrder: 'month-first' }],
];

/** What a known layout's maker does. The file's own cells come first, since a spreadsheet may have saved it anew. */
export function downloadConventions(titles: readonly string[]): Conventions {
  const keys = new Set(titles.map(titleKey));
  return DOWNLOADS.find(([known]) => known.every((title) => keys.has(titleKey(title))))?.[1] ?? {};
}
