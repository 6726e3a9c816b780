import type { Options, RateChange } from '../../../../events/filings/change';
import type { PrintedTotal } from '../../../../events/filings/filing';
import { calendarMonth, type Day } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { UNKNOWN } from '../../../../events/values/figure';
import { UNITEMIZED } from '../../../../projections/catalog/sums';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { writeOptions } from '../../rates';
import { UNREAD } from '../assemble/names';
import { dayOfEachMonth } from '../labels/seasons';
import type { Precedent } from '../precedent';
import { copyWith, type Place, type Terms, Unreadable } from '../price';
import { conditionKey, type Layer, layersIn } from './layers';
import type { Part, Rate, Subject } from './rates';

/** One class's share of a change. Entries that agree in `change` are written as one. */
export interface Entry {
  readonly code: string;
  readonly change: Terms & Partial<Omit<RateChange, keyof Terms>> & { readonly charge: string };
  /** With no `component` in the change, the entry restates the charge with these. */
  readonly values: ReadonlyMap<string, Pick<Part, 'figures' | 'places'>>;
  readonly after?: string;
}

export type PrintedEntry = PrintedTotal & { readonly places: readonly Place[] };

/** A figure with no sheet to cite is only reported. */
export function cited(terms: Terms): Terms {
  return copyWith(terms, { kind: terms.kind ?? 'rate-sheet', basis: terms.sheet ? terms.basis : 'reported' });
}

/** Restates a charge as one unknown component, unless the change names the one component that it sets. */
export function unknownEntry(subject: Subject, change: Partial<Entry['change']>, component = change.component): Entry {
  const { code, charge, per, when, effective } = subject;
  const layout = component === undefined ? { per, blocks: [] } : {};
  const values = new Map([[component ?? UNREAD, { figures: [UNKNOWN], places: [] }]]);
  return { code, change: { ...cited(change), charge, ...layout, when, effective }, values };
}

/**
 * The book's components that stay in force. Rates that are a part of their charge keep the others, and so do rates with
 * no totals that give only some of its components, as a table of new gas costs does.
 */
export function componentsKept(rates: readonly Rate[], isPart: boolean, precedent: Precedent, day: Day): string[] {
  const [{ code, charge, when, places }] = rates as [Rate];
  if (!isPart && rates.some(({ totals }) => totals.some(Boolean))) return [];
  const given = new Set(rates.flatMap(({ parts }) => parts.map(({ component }) => component)));
  const recorded = (precedent.chargeOn(code, charge, day, when)?.parts ?? [])
    .filter(({ value }) => isPart || [value].flat().some((figure) => /[1-9]/.test(figure)))
    .map(({ component }) => component);
  const kept = recorded.filter((id) => !given.has(id));
  if (isPart && kept.includes(UNITEMIZED))
    throw new Unreadable('The book has it as one whole rate, to which a part cannot be added.', places[0]);
  const main = recorded.filter((id) => precedent.component(id)?.role !== 'adjustment');
  if (!isPart && (main.length > 0 ? main : recorded).every((id) => given.has(id))) return [];
  if (isPart || precedent.past(code, charge).settings.some(({ component }) => given.has(component))) return kept;
  const reason = `The book has it as ${recorded.join(', ')}. Give a total, to show whether these figures replace those.`;
  throw new Unreadable(reason, places[0]);
}

/** The changes that set a charge's layers. With `restates`, each `when` begins with a `restates`. */
export function toEntries(layers: readonly Layer[], restates: boolean): Entry[] {
  return [...groupBy(layers, ({ rate }) => conditionKey(rate.when)).values()].flatMap((alike) => {
    const [{ rate, own, setsBlocks }] = alike as [Layer];
    const { code, charge, per, when, effective } = rate;
    const isPlain = ({ within }: Part): boolean => within === undefined && !rate.months;
    // On one day, reported changes come before filed ones, so a filed `restates` would cancel them.
    const reported = alike.flatMap((layer) => layer.own).find(({ terms }) => cited(terms).basis === 'reported');
    const lead = reported ?? own.find(isPlain);
    const restated = own.filter(
      (part) => restates && isPlain(part) && canonicalJson(part.terms) === canonicalJson(lead?.terms ?? {}),
    );
    const { sheet, basis } = (lead ?? rate.parts[0])?.terms ?? {};
    const blocks = setsBlocks && !rate.months ? rate.bounds : undefined;
    const layout = { charge, per, blocks, 'blocks-per': blocks && rate.blocksPer, when, effective };
    const restatement: Entry = {
      code,
      change: copyWith(cited(restated[0]?.terms ?? { sheet, basis }), layout),
      values: new Map(restated.map((part) => [part.component, part])),
      after: restated[0]?.after,
    };
    const others = alike.flatMap((layer) => {
      const { months, bounds, blocksPer } = layer.rate;
      const rest = layer.own.filter((part) => !restated.includes(part));
      return rest.map(({ component, within, figures, places, terms, after }, index): Entry => {
        const givesBlocks = index === 0 && layer.setsBlocks && (restates ? months !== undefined : bounds.length > 0);
        const change = copyWith(cited(terms), {
          charge,
          per: restates ? undefined : per,
          when,
          months,
          component,
          within,
          effective,
        });
        if (givesBlocks) Object.assign(change, { blocks: bounds, 'blocks-per': blocksPer });
        return { code, change, values: new Map([[component, { figures, places }]]), after };
      });
    });
    return restates ? [restatement, ...others] : others;
  });
}

/**
 * The book's alternatives that the file gives no figure for. Last year's winter price must not be billed beside this
 * year's annual one, so each becomes unknown. A standing extra, such as a city's fee, is left alone.
 */
export function outdatedAlternatives(layers: Layer[], restates: boolean, precedent: Precedent, day: Day): Entry[] {
  const { rate } = layers[0] as Layer;
  const parts = layers.flatMap(({ own }) => own);
  const conditional = (rate.when ? [] : precedent.past(rate.code, rate.charge).settings).filter(
    ({ dated: { change } }) =>
      change.when && layers.every((it) => conditionKey(it.rate.when) !== conditionKey(change.when)),
  );
  return [...groupBy(conditional, ({ dated }) => dated.conditions).values()].flatMap((settings) => {
    const { start } = (settings.findLast(({ dated }) => dated.start <= day) ?? settings[0])?.dated ?? {};
    const last = settings.filter(({ dated }) => dated.start === start);
    const same = parts.find((part) => last.some(({ component }) => component === part.component));
    const expiring = restates ? last.find(({ dated: { change } }) => change.until ?? change.due) : undefined;
    const role = (id: string): string | undefined => precedent.component(id)?.role;
    const part =
      same ?? (expiring && (parts.find((it) => role(it.component) === role(expiring.component)) ?? parts[0]));
    const when = last[0]?.dated.change.when;
    if (!part || !when) return [];
    const { kind, sheet, basis } = part.terms;
    const reason = `The rate with ${writeOptions(when)} is not among those that this filing was drafted from.`;
    return [unknownEntry({ ...rate, when }, { kind, sheet, basis, reason }, part.component)];
  });
}

/** Each total, on the first day on which its own rate is the one that is billed. */
export function printedTotals(layers: readonly Layer[], defaults: Options, filingDay: Day): PrintedEntry[] {
  // A total of one component checks nothing, and a mistake in it would have to be corrected twice.
  if (new Set(layers.flatMap(({ rate }) => rate.parts.map(({ component }) => component))).size === 1) return [];
  return layers.flatMap((layer) => {
    const { code, charge, when, totals, places, effective = filingDay } = layer.rate;
    if (totals.some((total) => total === undefined || total === UNKNOWN)) return [];
    const on = dayOfEachMonth(effective).find((day) => {
      const month = calendarMonth(day);
      const billed = layersIn(layers, { ...defaults, ...when }, month);
      const isWhole = billed.every(({ own }) => own.every(({ terms: { until = day } }) => until >= day));
      return isWhole && billed.at(-1) === layer && billed.length === layersIn(layers, when ?? {}, month).length;
    });
    if (on === undefined) return [];
    const total = (totals.length > 1 ? totals : totals[0]) as PrintedTotal['total'];
    return { class: code, charge, options: when, on: on === filingDay ? undefined : on, total, places };
  });
}
