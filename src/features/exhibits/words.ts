import type { Options, Sheet } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { currencySign } from '../../../events/values/currency';
import { type Figure, UNKNOWN } from '../../../events/values/figure';
import { capitalized, grouped, nounFor } from '../../../events/values/text';
import { isUnit, UNITS } from '../../../events/values/units';
import type { Block } from '../../../projections/timeline/charges';
import { writeMonths } from '../rates';

export const NOT_ON_RECORD = 'not on record';

/** As tariffs print it: `$8.00`, and `($0.02738)` for a credit. */
export function money(figure: Figure, currency: string): string {
  if (figure === UNKNOWN) return NOT_ON_RECORD;
  const amount = currencySign(currency) + grouped(figure.replace('-', ''));
  return figure.startsWith('-') ? `(${amount})` : amount;
}

export function longDate(day: Day): string {
  return new Date(day).toLocaleDateString('en-US', { dateStyle: 'long', timeZone: 'UTC' });
}

/** `pipeline-capacity` as `Pipeline capacity`. */
export function titleOf(id: string): string {
  return capitalized(id.replace(/[-_]/g, ' ').replace(/\bm[dh]dv\b/g, (short) => short.toUpperCase()));
}

export function listed(names: readonly string[]): string {
  return new Intl.ListFormat('en-US').format(names);
}

export function classesNamed(codes: readonly string[]): string {
  return `${nounFor(codes.length, 'class')} ${listed(codes)}`;
}

export function unitOf(per: string | undefined): string {
  if (per === undefined) return 'unit';
  return isUnit(per) ? UNITS[per].one : titleOf(per).replace(/^(Month|Day)$/, (it) => it.toLowerCase());
}

/** `first 2,000`, `2,000 to 50,000` or `over 50,000`. Empty where there is one block. */
export function blockName(blocks: readonly Block[], at: number): string {
  const [above, upTo] = [blocks[at - 1]?.upTo, blocks[at]?.upTo];
  if (!above) return upTo ? `first ${grouped(upTo)}` : '';
  return upTo ? `${grouped(above)} to ${grouped(upTo)}` : `over ${grouped(above)}`;
}

export function conditionOf(when: Options = {}, months: readonly number[] = []): string {
  const options = Object.entries(when).map(([option, value]) => `${option.replaceAll('-', ' ')}: ${value}`);
  return [...options, writeMonths(months)].filter(Boolean).join(', ');
}

const ORDINALS = (
  'First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth Thirteenth Fourteenth ' +
  'Fifteenth Sixteenth Seventeenth Eighteenth Nineteenth Twentieth'
).split(' ');

const SUFFIXES: Readonly<Record<string, string>> = { one: 'st', two: 'nd', few: 'rd' };

export function sheetName({ number, revision }: Sheet): string {
  if (revision === UNKNOWN) return `Sheet ${number}`;
  if (revision === 0) return `Original Sheet ${number}`;
  const suffix = SUFFIXES[new Intl.PluralRules('en-US', { type: 'ordinal' }).select(revision)] ?? 'th';
  return `${ORDINALS[revision - 1] ?? `${revision}${suffix}`} Revision of Sheet ${number}`;
}
