import type { Options, Sheet } from '../../../events/filings/change';
import { calendarMonth, MONTH_NAMES } from '../../../events/values/calendar';
import { UNKNOWN } from '../../../events/values/figure';
import { capitalized, dateInWords, grouped, nounFor } from '../../../events/values/text';
import { isUnit, UNITS } from '../../../events/values/units';
import { labelNames, type Mention, type Term } from '../../../events/values/wording';
import { bookMeasures } from '../../../projections/catalog/measures';
import type { Tariff } from '../../../projections/tariff';
import type { Block, Season } from '../../../projections/timeline/charges';
import { joined, type Text } from '../../reports/text';
import type { Voice } from '../../reports/wording';
import { writeMonths } from '../rates';

/** `November 1, 2020`, or `November 2020` for a month. */
export const longDate = (date: string): string =>
  dateInWords(date).replace(/^\w+/, MONTH_NAMES[calendarMonth(date) - 1] ?? '');

/** `pipeline-capacity` as `Pipeline capacity`. */
export function idInWords(id: string): string {
  return capitalized(id.replace(/[-_]/g, ' ').replace(/\bm[dh]dv\b/g, (short) => short.toUpperCase()));
}

/** As a tariff prints things: whole dates, components by their names, and `($0.02738)` for a credit. */
export function tariffVoice(tariff: Tariff): Voice {
  const component = (id: string): string => {
    const { name } = tariff.component(id);
    return name === id ? idInWords(id) : capitalized(name);
  };
  const words: Partial<Record<Term['term'], typeof longDate>> = {
    day: longDate,
    month: longDate,
    component,
    id: idInWords,
  };
  const terms = ({ term, value }: Term): string => words[term]?.(value) ?? value;
  const names = Object.assign((input: Mention) => labelNames(input), { terms });
  return { ...bookMeasures(tariff), isTyped: false, figures: 'tariff', componentName: component, names };
}

export function listed(names: readonly string[]): string {
  return new Intl.ListFormat('en-US').format(names);
}

export function classesNamed(codes: readonly string[]): string {
  return `${nounFor(codes.length, 'class')} ${listed(codes)}`;
}

export function unitName(per: string | undefined): string {
  if (per === undefined) return 'unit';
  return isUnit(per) ? UNITS[per].one : idInWords(per).replace(/^(Month|Day)$/, (it) => it.toLowerCase());
}

/** `first 2,000`, `2,000 to 50,000` or `over 50,000`. Empty where there is one block. */
export function blockName(blocks: readonly Block[], at: number): string {
  const [above, upTo] = [blocks[at - 1]?.upTo, blocks[at]?.upTo];
  if (!above) return upTo ? `first ${grouped(upTo)}` : '';
  return upTo ? `${grouped(above)} to ${grouped(upTo)}` : `over ${grouped(above)}`;
}

/** `customer` as `Customer charge`. */
export function chargeInWords(charge: string): string {
  return idInWords(/(charge|fee|rate|credit)s?$/.test(charge) ? charge : `${charge}-charge`);
}

export function chargeAndBlock({ charge, blocks, months }: Season, at: number): Text {
  return joined([chargeInWords(charge), blockName(blocks, at), conditionInWords({}, months)]);
}

export function conditionInWords(when: Options = {}, months: readonly number[] = []): string {
  const options = Object.entries(when).map(([name, value]) => (value === 'yes' ? `with ${name}` : `${name}: ${value}`));
  const season = months.length > 0 && months.length < 12 && `in ${writeMonths(months)}`;
  return [...options.map((it) => it.replaceAll('-', ' ')), season].filter(Boolean).join(', ');
}

const ORDINALS = (
  'First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth Thirteenth Fourteenth ' +
  'Fifteenth Sixteenth Seventeenth Eighteenth Nineteenth Twentieth'
).split(' ');

const SUFFIXES: Readonly<Record<string, string>> = { one: 'st', two: 'nd', few: 'rd' };

/** A sheet that has no number yet has a blank for one. */
export function sheetName({ number, revision }: Sheet): string {
  if (number === UNKNOWN) return 'Sheet No. ______';
  if (revision === UNKNOWN) return `Sheet ${number}`;
  if (revision === 0) return `Original Sheet ${number}`;
  const suffix = SUFFIXES[new Intl.PluralRules('en-US', { type: 'ordinal' }).select(revision)] ?? 'th';
  return `${ORDINALS[revision - 1] ?? `${revision}${suffix}`} Revision of Sheet ${number}`;
}
