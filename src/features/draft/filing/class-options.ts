import type { ClassDefinition } from '../../../../events/filings/filing';
import { addDays, type Day } from '../../../../events/values/calendar';
import { dateInWords } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { writeOptions } from '../../rates';
import { guessRole } from '../labels/names';
import { isRider, PLACE } from '../labels/vocabulary';
import type { Precedent } from '../precedent';
import type { Price } from '../price';

/** Makes a note about the class in hand. */
export type AddNote = (text: string) => void;

/** The default of an option that every bill must name. Its rate is unknown. */
export const UNSPECIFIED = 'unspecified';
const CATCH_ALL =
  /^(?:(?:all|any)-)?(?:other|remaining|rest-of)s?(?:-the)?(?:-[a-z]+)?$|^(?:elsewhere|everywhere-else|none|standard|default)$/;

/** A tax, a fee or a rider, which one place may well have and another not. */
const isExtra = ({ per, name, part = name }: Price): boolean =>
  per === 'percent' ||
  (guessRole(part) !== 'gas-cost' && (isRider(part) || /\bfees?\b/i.test(part)) && guessRole(part) !== 'margin');

/** The charges that differ by an option, and have no rate for a bill with this value of it. */
export function chargesLacking(prices: readonly Price[], option: string, value: string): Price[] {
  return [...groupBy(prices, ({ charge }) => charge).values()].flatMap((alike) => {
    const isGiven = alike.some(({ when }) => (when?.[option] ?? value) === value);
    return isGiven || alike.some(isExtra) ? [] : (alike[0] as Price);
  });
}

/** A value is the default only if the file gives whole rates to a customer who has none of the others. */
function defaultValue(prices: readonly Price[], option: string, values: readonly string[]): string {
  if (values.every((value) => value === 'yes' || value === 'no')) return 'no';
  const catchAll = values.find((it) => CATCH_ALL.test(it));
  // A file that has `all villages` or `other areas of Elm County` lists every place that there is.
  if (!catchAll && values.some((it) => /\b(?:all|others?|remaining|rest|outside|elsewhere|unincorporated)\b/.test(it)))
    return UNSPECIFIED;
  const value = catchAll ?? (PLACE.test(option) ? 'other' : 'standard');
  const lacking = chargesLacking(prices, option, value);
  const isOptional =
    values.length === 1 &&
    lacking.every(({ name }) => guessRole(name) === 'adjustment') &&
    lacking.length < new Set(prices.map((it) => it.charge)).size;
  return lacking.length === 0 || isOptional ? value : UNSPECIFIED;
}

/**
 * A rate under an option wins over a general one, whatever their dates. So a reported one is cut short where a filed
 * rate starts that it would hide, and is left out if they start together.
 */
export function yieldToFiled(prices: readonly Price[], precedent: Precedent, filingDay: Day, notes: string[]): Price[] {
  return prices.flatMap((price) => {
    const { code, charge, component, when = {}, day = filingDay, terms, ownTerms, isPart } = price;
    if (terms.sheet ?? ownTerms ?? (!price.when || price.hasIds)) return price;
    const hidden = precedent.past(code, charge).settings.find(({ component: id, dated: { start, change } }) => {
      if (change.basis !== 'filed' || start < day || (id !== component && (isPart || component))) return false;
      const conditions = Object.entries(change.when ?? {});
      return conditions.length < Object.keys(when).length && conditions.every(([name, value]) => when[name] === value);
    });
    if (!hidden) return price;
    const until = addDays(hidden.dated.start, -1);
    // The filed rate is the successor that was due.
    const due = terms.due && terms.due < until ? terms.due : undefined;
    if (until >= day) return { ...price, terms: { ...terms, due, until: [until, terms.until ?? until].sort()[0] } };
    notes.push(
      `The ${charge} rate with ${writeOptions(when)} is left out on ${dateInWords(day)}, as the book has a filed rate from that day.`,
    );
    return [];
  });
}

/** A class with every option that the book or the file gives it, so that the draft can go into an empty ledger. */
export function declareClass(
  prices: readonly Price[],
  precedent: Precedent,
  day: Day,
  addNote: AddNote,
): ClassDefinition {
  const [{ code }] = prices as [Price];
  const recorded = precedent.rateClass(code, day);
  if (!recorded && precedent.tariff.classCodes().length > 0)
    addNote(`New classes in ${precedent.tariff.book.id} (another utility needs a book of its own)`);
  const options = new Map(Object.entries(recorded?.options ?? {}));
  for (const [option, values] of prices.flatMap((it) => Object.entries(it.classDefinition?.options ?? {}))) {
    // A table of one election says nothing of which is the book's default.
    if (values.length > 1 || !options.get(option)?.includes(values[0] ?? '')) options.set(option, values);
  }
  for (const option of new Set(prices.flatMap(({ when = {} }) => Object.keys(when)))) {
    const used = [...new Set(prices.flatMap(({ when }) => when?.[option] ?? []))];
    // What the book already charges everyone is a whole rate too.
    const unpriced = prices.filter(({ charge }) => !precedent.past(code, charge).isPriced);
    const [first = defaultValue(unpriced, option, used), ...declared] = options.get(option) ?? [];
    const values = [...new Set([first, ...(first === 'no' ? ['yes'] : []), ...declared, ...used])];
    if (values.length === options.get(option)?.length) continue;
    options.set(option, values);
    addNote(first === UNSPECIFIED ? `A bill must name its ${option}` : `The option ${option} is ${first} by default`);
  }
  const stated = prices.find((it) => it.classDefinition?.name)?.classDefinition?.name;
  const name = [recorded?.name, stated].find((it) => it && it !== code);
  return { name, options: options.size > 0 ? Object.fromEntries(options) : undefined };
}
