// The changes that set one class's charge.
import type { Options, RateValue } from '../../../../events/filings/change';
import type { Per } from '../../../../events/filings/kinds';
import { ALL_MONTHS, calendarMonth } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { UNKNOWN } from '../../../../events/values/figure';
import { UNITEMIZED } from '../../../../projections/catalog/sums';
import { chargeOn } from '../../../../projections/timeline/charges';
import { writeMonths, writeOptions } from '../../rates';
import { type Group, groupAlike, isAlike } from '../alike';
import { dayOfEachMonth } from '../labels/seasons';
import { DRAFT_LIMITS } from '../limits';
import type { Price } from '../price';
import { type Body, onTerms, type Part, type Share, unknownShare, Unreadable } from './body';
import { inLayers, ratesIn } from './layers';
import { type Rate, toRate } from './rates';

/**
 * The book's components that stay in force. Rates that are a part of their charge keep the others, and so do rates with
 * no totals that give only some of its components, as a table of new gas costs does.
 */
function componentsKept(price: Price, rates: readonly Rate[], isPart: boolean, body: Body): string[] {
  const { precedent } = body;
  const { code, charge, day = body.day } = price;
  const [{ when = {}, places }] = rates as [Rate];
  if (!isPart && rates.some(({ totals }) => totals.some(Boolean))) return [];
  const isGiven = (id: string): boolean => rates.some(({ parts }) => parts.some((it) => it.component === id));
  const recorded = (chargeOn(precedent.tariff, code, charge, day, when)?.parts ?? [])
    .filter(({ value }) => isPart || [value].flat().some((figure) => /[1-9]/.test(figure)))
    .map(({ component }) => component);
  const kept = recorded.filter((id) => !isGiven(id));
  if (isPart && kept.includes(UNITEMIZED))
    throw new Unreadable('The book has it as one whole rate, to which a part cannot be added.', places[0]);
  const main = recorded.filter((id) => precedent.component(id)?.role !== 'adjustment');
  if (!isPart && (main.length > 0 ? main : recorded).every(isGiven)) return [];
  if (isPart || precedent.past(code, charge).settings.some(({ component }) => isGiven(component))) return kept;
  const reason = `The book has it as ${recorded.join(', ')}. Give a total, to show whether these figures replace those.`;
  throw new Unreadable(reason, places[0]);
}

/** The changes that set the rates of one `when`. With `restates`, the first of them starts the charge afresh. */
function toShares(code: string, { per, ...subject }: Share['change'], rates: Group<Rate>, restates: boolean): Share[] {
  const [general] = rates;
  const { when } = general;
  const plain = restates && !general.months ? general.parts.filter(({ within }) => within === undefined) : [];
  // On one day, reported changes come before filed ones, so a filed `restates` would cancel them.
  const lead = rates.flatMap(({ parts }) => parts).find(({ terms }) => !terms.sheet || terms.basis) ?? plain[0];
  const restated = plain.filter((part) => lead && isAlike(part, lead, 'terms'));
  const others = rates.flatMap(({ months, bounds, parts }) => {
    const givesBounds = restates ? months : bounds?.blocks?.length;
    const rest = parts.filter((part) => !restated.includes(part));
    return rest.map((part, at) => {
      const { component, within, terms } = part;
      const change = onTerms(terms, { per: restates ? undefined : per, when, months, component, within, ...subject });
      return { code, change: Object.assign(change, at === 0 && givesBounds && bounds), parts: [part] };
    });
  });
  if (!restates) return others;
  const { sheet, basis } = (lead ?? general).terms;
  const change = { ...subject, per, when, ...(!general.months && general.bounds) };
  return [{ code, change: onTerms(restated[0]?.terms ?? { sheet, basis }, change), parts: restated }, ...others];
}

/**
 * The book's alternatives that the file gives no figure for. Last year's winter price must not be billed beside this
 * year's annual one, so each becomes unknown. A standing extra, such as a city's fee, is left alone.
 */
function outdatedAlternatives(price: Price, rates: readonly Rate[], restates: boolean, body: Body): [Options, Part][] {
  const { precedent } = body;
  const { code, charge, day = body.day } = price;
  const parts = rates.flatMap((rate) => rate.parts);
  const role = ({ component }: Pick<Part, 'component'>): unknown => precedent.component(component)?.role;
  const conditional = (rates[0]?.when ? [] : precedent.past(code, charge).settings).filter(
    ({ change }) => change.when && !rates.some((rate) => isAlike<Pick<Rate, 'when'>>(rate, change, 'when')),
  );
  return groupAlike(conditional, 'conditions').flatMap((settings): [Options, Part][] => {
    const { start, change } = settings.findLast((it) => it.start <= day) ?? settings[0];
    const last = settings.filter((it) => it.start === start);
    const same = parts.find((part) => last.some(({ component }) => component === part.component));
    const expiring = restates ? last.find((it) => it.change.until ?? it.change.due) : undefined;
    const successor = same ?? (expiring && (parts.find((it) => role(it) === role(expiring)) ?? parts[0]));
    return successor && change.when ? [[change.when, successor]] : [];
  });
}

/** Adds each total, on the first day on which its own rate is the one that is billed. */
function addPrintedTotals(price: Price, rates: readonly Rate[], body: Body): void {
  const { code, charge, day: start = body.day } = price;
  // A total of one component checks nothing, and a mistake in it would have to be corrected twice.
  if (new Set(rates.flatMap(({ parts }) => parts.map(({ component }) => component))).size === 1) return;
  const options = Object.entries(body.classes.get(code)?.options ?? {});
  const defaults = Object.fromEntries(options.map(([option, [first = '']]) => [option, first]));
  for (const rate of rates.filter(({ totals }) => totals.every((total) => total && total !== UNKNOWN))) {
    const { when, totals, places } = rate;
    const on = dayOfEachMonth(start).find((day) => {
      const billed = ratesIn(rates, { ...defaults, ...when }, calendarMonth(day));
      const isWhole = billed.every(({ parts }) => parts.every(({ terms: { until = day } }) => until >= day));
      return isWhole && billed.at(-1) === rate && billed.length === ratesIn(rates, when, calendarMonth(day)).length;
    });
    const total = (totals.length > 1 ? totals : totals[0]) as RateValue;
    if (on)
      body.printed.push({ class: code, charge, options: when, on: on === body.day ? undefined : on, total, places });
  }
}

/** Adds a charge to the body, or throws `Unreadable` before it has added anything. */
export function draftCharge(prices: Group<Price>, body: Body): void {
  const { precedent } = body;
  const [first] = prices;
  const { code, charge, per, day } = first;
  const note = (text: string): void => body.noteOnClass(code, text);
  const odd = prices.find((it) => it.per !== per || it.day !== day);
  if (odd) throw new Unreadable(`Its rows differ in their ${odd.per === per ? 'effective date' : 'unit'}.`, odd.place);
  const scopes = groupAlike(prices, 'when', 'months');
  if (scopes.length > DRAFT_LIMITS.ratesOfCharge)
    throw new Unreadable(`It has over ${DRAFT_LIMITS.ratesOfCharge} alternatives and seasons, which is the limit.`);
  const rates = inLayers(scopes.map((alike) => toRate(alike, body)));
  const isPart = prices.some((it) => it.isPart) && prices.every((it) => it.isPart === true || it.isTotal);
  const kept = componentsKept(first, rates, isPart, body).map((id) => precedent.tariff.component(id).name);
  const restates = !isPart && kept.length === 0;
  const subject = { charge, per: per as Per, effective: day === body.day ? undefined : day };
  const shares = groupAlike(rates, 'when').flatMap((alike) => toShares(code, subject, alike, restates));

  if (kept.length > 0) note(`With no total given, the ${charge} charge keeps the book's ${kept.join(', ')}`);
  if (precedent.rateClass(code)) {
    if (!precedent.has(code, charge)) note(`The charge ${quoted(charge)} is new`);
    for (const { component } of rates.flatMap(({ parts }) => parts))
      if (!precedent.hasComponent(component)) note(`The component ${quoted(component)} is new`);
  }
  if (shares.some(({ change }) => !change.sheet)) note('Rates with no sheet to cite are drafted as reported');
  for (const [when, { component, terms }] of outdatedAlternatives(first, rates, restates, body)) {
    const { kind, sheet, basis } = terms;
    const reason = `The rate with ${writeOptions(when)} is not among those that this filing was drafted from.`;
    shares.push(unknownShare(code, { ...subject, per: undefined, when, kind, sheet, basis, reason }, component));
    note(`The file gives no rate with ${writeOptions(when)}, so that is unknown`);
  }
  const idle = ALL_MONTHS.filter((month) => rates.every(({ months }) => months && !months.includes(month)));
  if (idle.length > 0 && kept.length === 0) note(`There is no ${charge} charge in ${writeMonths(idle)}`);
  body.shares.push(shares);
  if (!isPart) addPrintedTotals(first, rates, body);
}
