import { quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { wordsOf } from '../../tables/header';
import { isDate } from './period-cell';
import type { Sample } from './settle-columns';
import { isOfOtherService, unitNamed } from './units';

/** What became of one of a file's columns. */
export interface ColumnUse {
  readonly title: string;
  /** What it was read as. Null if it was not used. */
  readonly field: string | null;
  /** What a column that was not used seems to hold. */
  readonly holds: 'money' | 'usage' | 'dates' | null;
}

const MONEY = /^(cost|charge|amount|amt|total|fee|tax|taxe|due|paid|payment|balance|credit|bill|billed|surcharge)s?$/;
const USAGE = /^(usage|use|used|consumption|consumed|quantity|qty|volume)$/;
const FIGURE = /^[-+($ ]*\d[\d.,' ]*[-) $]*$/;

function holdsOf(title: string, place: number, sample: Sample): ColumnUse['holds'] {
  const words = wordsOf(title);
  if (sample.mostly(place, (text) => /\D/.test(text) && !FIGURE.test(text.replace(/\./g, '/')) && isDate(text)))
    return 'dates';
  if (sample.mostly(place, (text) => /^\P{N}*\p{L}{2}/u.test(text) && !/^(not|none|usd)\b/i.test(text))) return null;
  if (words.some((word) => /^(per|avg|average)$/.test(word))) return null;
  if (title.includes('$') || sample.mostly(place, (text) => text.includes('$'))) return 'money';
  if (isOfOtherService(title) || words.some((word) => USAGE.test(word) || unitNamed(word)))
    return words.some((word) => /^(cost|charges?|price)$/.test(word)) ? 'money' : 'usage';
  if (words.some((word) => /^(no|number|id|code|days?|month|year|temp|temperature|factor)$/.test(word))) return null;
  const isMoney = words.some((word) => MONEY.test(word)) && !title.includes('#');
  return isMoney || sample.mostly(place, (text) => /[.,]\d\d\)?$/.test(text)) ? 'money' : null;
}

export function columnUses(
  titles: readonly string[],
  places: ReadonlyMap<string, number>,
  sample: Sample,
): ColumnUse[] {
  const fields = new Map([...places].map(([field, place]) => [place, field]));
  return titles.map((title, place) => {
    const field = fields.get(place) ?? null;
    return { title: title || `#${place + 1}`, field, holds: field === null ? holdsOf(title, place, sample) : null };
  });
}

/** Names the columns of these kinds that were not used. */
export function unusedNotes(columns: readonly ColumnUse[], ...kinds: NonNullable<ColumnUse['holds']>[]): Words[] {
  return kinds.flatMap((kind) => {
    const titles = columns.filter(({ holds }) => holds === kind).map(({ title }) => quoted(title));
    const listed = titles.slice(0, 30).join(', ') + (titles.length > 30 ? ` and ${titles.length - 30} more` : '');
    const [field, fate] = { money: ['billed', 'compared'], usage: ['usage', 'billed'], dates: ['from', 'read'] }[kind];
    const subject = titles.length === 1 ? `The column ${listed} was` : `The columns ${listed} were`;
    const advice = say`To use ${titles.length === 1 ? 'it' : 'one'}, give ${mention('columns', `${field ?? ''}=TITLE`)}.`;
    return titles.length === 0 ? [] : [say`${subject} not ${fate ?? ''}. ${advice}`];
  });
}
