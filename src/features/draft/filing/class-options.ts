// A class's options, and the values of them for which the file gives no whole rates.
import { type Group, groupAlike } from '../alike';
import { guessRole } from '../labels/names';
import { isRider, PLACE } from '../labels/vocabulary';
import type { Price } from '../price';
import { type Body, unknownShare } from './body';

/** The default of an option that every bill must name. Its rate is unknown. */
export const UNSPECIFIED = 'unspecified';
const CATCH_ALL =
  /^(?:(?:all|any)-)?(?:other|remaining|rest-of)s?(?:-the)?(?:-[a-z]+)?$|^(?:elsewhere|everywhere-else|none|standard|default)$/;

/** A tax, a fee or a rider, which one place may well have and another not. */
const isExtra = ({ per, name, part = name }: Price): boolean =>
  per === 'percent' || (guessRole(part) === 'adjustment' && (isRider(part) || /\bfees?\b/i.test(part)));

/** The charges that differ by an option, and have no rate for a bill with this value of it. */
function chargesLacking(prices: readonly Price[], option: string, value: string): Price[] {
  const isGiven = ({ when }: Price): boolean => (when?.[option] ?? value) === value;
  return groupAlike(prices, 'charge').flatMap((alike) => (alike.some(isGiven) || alike.some(isExtra) ? [] : alike[0]));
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
    lacking.length < groupAlike(prices, 'charge').length;
  return lacking.length === 0 || isOptional ? value : UNSPECIFIED;
}

/** Declares a class with every option that the book or the file gives it, so that the draft fits an empty ledger. */
export function declareClass(labels: Group<Price>, { precedent, day, classes, noteOnClass }: Body): void {
  const [{ code }] = labels;
  const recorded = precedent.rateClass(code, day);
  if (!recorded && precedent.tariff.classCodes().length > 0)
    noteOnClass(code, `New classes in ${precedent.tariff.book.id} (another utility needs a book of its own)`);
  const options = new Map(Object.entries(recorded?.options ?? {}));
  for (const [option, values] of labels.flatMap((it) => Object.entries(it.classDefinition?.options ?? {}))) {
    // A table of one election says nothing of which is the book's default.
    if (values.length > 1 || !options.get(option)?.includes(values[0] ?? '')) options.set(option, values);
  }
  for (const option of new Set(labels.flatMap(({ when = {} }) => Object.keys(when)))) {
    const used = [...new Set(labels.flatMap(({ when }) => when?.[option] ?? []))];
    // What the book already charges everyone is a whole rate too.
    const unpriced = labels.filter(({ charge }) => precedent.past(code, charge).priced.length === 0);
    const [first = defaultValue(unpriced, option, used), ...declared] = options.get(option) ?? [];
    const values = [...new Set([first, ...(first === 'no' ? ['yes'] : []), ...declared, ...used])];
    if (values.length === options.get(option)?.length) continue;
    options.set(option, values);
    const byDefault = `The option ${option} is ${first} by default`;
    noteOnClass(code, first === UNSPECIFIED ? `A bill must name its ${option}` : byDefault);
  }
  const stated = labels.find((it) => it.classDefinition?.name)?.classDefinition?.name;
  const name = [recorded?.name, stated].find((it) => it && it !== code);
  classes.set(code, { name, options: options.size > 0 ? Object.fromEntries(options) : undefined });
}

/** Where an option has no default, adds an unknown charge for a bill that names no value, or one that lacks a charge. */
export function refuseUnpricedValues(first: Price, rates: readonly Price[], labels: Price[], body: Body): void {
  const { code, terms } = first;
  for (const [option, [usual, ...values]] of Object.entries(body.classes.get(code)?.options ?? {})) {
    if (usual !== UNSPECIFIED || !rates.some(({ when }) => when?.[option])) continue;
    const refuseValue = (value: string, reason: string): void => {
      const subject = { charge: `${option}-rates`.slice(-64), per: 'month', when: { [option]: value } } as const;
      body.shares.push([unknownShare(code, { ...subject, sheet: terms.sheet, reason: reason.slice(0, 500) })]);
    };
    refuseValue(usual, `The rates differ by ${option}. Give that option as one of ${values.join(', ')}.`);
    // On a sheet, each value of a choice is a charge of its own.
    for (const value of body.kind === 'sheets' ? [] : values) {
      const lacking = chargesLacking(labels, option, value).filter(({ charge }) =>
        body.precedent.past(code, charge).settings.every(({ change }) => change.when?.[option] !== value),
      );
      if (!lacking[0]) continue;
      const reason = `The file gives no ${lacking.map(({ charge }) => charge).join(' or ')} charge with ${option}=${value}. Write 0 if there is none.`;
      refuseValue(value, reason);
      body.problems.push({ code, place: lacking[0].place, reason });
    }
  }
}
