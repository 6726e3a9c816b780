import type { Options } from '../../../../events/filings/change';
import type { ClassDefinition, ComponentDefinition } from '../../../../events/filings/filing';
import { ALL_MONTHS, type Day } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { quoted } from '../../../../events/values/error';
import { firstFew } from '../../../../events/values/text';
import type { Unit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { variantsOn, writeMonths, writeOptions } from '../../rates';
import { UNREAD } from '../assemble/names';
import type { Precedent } from '../precedent';
import { type Feedback, type ParsedFile, type Price, type Problem, Unreadable } from '../price';
import {
  componentsKept,
  type Entry,
  outdatedAlternatives,
  type PrintedEntry,
  printedTotals,
  toEntries,
  unknownEntry,
} from './entries';
import { toLayers } from './layers';
import { type AddNote, chargesLacking, declareClass, UNSPECIFIED, yieldToFiled } from './class-options';
import { toRates } from './rates';
import { type Rule, takeRules } from './rules';

/** The body of a filing, and what its reviewer must know. */
export interface Composition extends Feedback {
  readonly classes: Map<string, ClassDefinition>;
  readonly components: Map<string, ComponentDefinition>;
  /** One list for each class's charge. */
  readonly entries: Entry[][];
  readonly rules: Rule[];
  readonly printed: PrintedEntry[];
}

interface FilingContext {
  readonly kind: ParsedFile['kind'];
  readonly precedent: Precedent;
  readonly day: Day;
  readonly unit: Unit;
  /** For each class, a price for each label that it has on any date of the file. */
  readonly labels: ReadonlyMap<string, Price[]>;
}

/** Makes a charge unknown under each condition that the file gives it. */
function leaveOut(prices: readonly Price[], why: string, { precedent, day }: FilingContext): Entry[] {
  const [{ code, charge, day: start = day }] = prices as [Price];
  const stated = (prices.find(({ doubt }) => !doubt) ?? prices[0])?.per;
  const per = (stated === 'percent' ? undefined : stated) ?? precedent.per(code, charge) ?? 'month';
  // What is only reported would give way to a filed rate of the same day, so the sheet is cited wherever it is known.
  const sheet = prices.flatMap(({ terms, ownTerms }) => terms.sheet ?? ownTerms?.sheet ?? [])[0];
  const reason = `Left out of the draft. ${why}`.replace(/\p{Cc}/gu, ' ').slice(0, 500);
  // A later date of a history sets its own components again, and would leave any other in force.
  const parts = prices.filter(({ isTotal }) => !isTotal);
  const isPart = parts.length > 0 && parts.every((it) => it.isPart);
  const entries = (isPart ? parts : prices).map(({ when, months, component, terms }): Entry => {
    const subject = { code, charge, per, when, effective: start === day ? undefined : start };
    const [due, until] = [terms.due, terms.until].map((end) => (end && end >= start ? end : undefined));
    const part = isPart && { per, due, months: months?.length ? months : undefined, component };
    return unknownEntry(subject, { sheet, reason, until, ...part });
  });
  return [...new Map(entries.map((entry) => [canonicalJson(entry.change), entry])).values()];
}

function draftCharge(prices: readonly Price[], context: FilingContext, draft: Composition, addNote: AddNote): void {
  const { precedent, day: filingDay, unit } = context;
  const [{ code, charge, day = filingDay }] = prices as [Price];
  const layers = toLayers(toRates(prices, precedent, filingDay, unit));
  const rates = layers.map(({ rate }) => rate);
  const isPart = prices.some((it) => it.isPart) && prices.every((it) => it.isPart === true || it.isTotal);
  const kept = componentsKept(rates, isPart, precedent, day);
  const restates = !isPart && kept.length === 0;
  const entries = toEntries(layers, restates);
  const outdated = outdatedAlternatives(layers, restates, precedent, day);
  const names = kept.map((id) => precedent.tariff.component(id).name);
  if (kept.length > 0) addNote(`With no total given, the ${charge} charge keeps the book's ${names.join(', ')}`);
  if (precedent.rateClass(code)) {
    if (!precedent.has(code, charge)) addNote(`The charge ${quoted(charge)} is new`);
    for (const { component } of rates.flatMap(({ parts }) => parts))
      if (!precedent.hasComponent(component)) addNote(`The component ${quoted(component)} is new`);
  }
  if (entries.some(({ change }) => !change.sheet)) addNote('Rates with no sheet to cite are drafted as reported');
  for (const { change } of outdated)
    addNote(`The file gives no rate with ${writeOptions(change.when ?? {})}, so that is unknown`);
  const idle = ALL_MONTHS.filter((month) => !rates.some(({ months = ALL_MONTHS }) => months.includes(month)));
  if (idle.length > 0 && kept.length === 0) addNote(`There is no ${charge} charge in ${writeMonths(idle)}`);
  const defaults = Object.entries(draft.classes.get(code)?.options ?? {}).map(([name, [first]]) => [name, first]);
  draft.entries.push([...entries, ...outdated]);
  if (!isPart) draft.printed.push(...printedTotals(layers, Object.fromEntries(defaults) as Options, filingDay));
}

function draftClass(prices: readonly Price[], context: FilingContext, draft: Composition, addNote: AddNote): void {
  const { kind, precedent, day, labels } = context;
  const [first] = prices as [Price];
  const { code } = first;
  const all = labels.get(code) ?? [];
  const definition = declareClass(all, precedent, day, addNote);
  const { rules, rates } = takeRules(yieldToFiled(prices, precedent, day, draft.notes), all, draft.notes);
  draft.classes.set(code, definition);
  draft.rules.push(...rules);
  for (const charge of kind === 'history' ? [] : precedent.charges(code)) {
    if (rates.some((it) => it.charge === charge) || variantsOn(precedent.tariff, code, charge, day).length === 0)
      continue;
    const doubt = 'The book has this charge, and it was not found on the sheet.';
    const when = precedent.past(code, charge).onlyCondition;
    if (kind === 'sheets')
      rates.push({ ...first, charge, when, doubt, per: precedent.per(code, charge), field: undefined });
    else addNote(`The table has no ${charge} charge, so the book's stays in force`);
  }
  for (const [charge, own] of groupBy(rates, (price) => price.charge)) {
    const problems = own.flatMap(({ place, doubt, field }): Problem[] =>
      doubt ? [{ code, charge, place, field, reason: doubt }] : [],
    );
    try {
      if (problems.length === 0) draftCharge(own, context, draft, addNote);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      problems.push({ code, charge, place: error.place, reason: error.message });
    }
    if (!problems[0]) continue;
    draft.entries.push(leaveOut(own, problems[0].reason, context));
    const untold = own.filter(
      ({ place }) => kind === 'sheets' && !problems.some((it) => it.place?.line === place.line),
    );
    const reason = 'It is left out with the rest of its charge.';
    draft.problems.push(...problems, ...untold.map(({ place }) => ({ code, charge, place, reason })));
  }
  for (const [option, [usual, ...values]] of Object.entries(definition.options ?? {})) {
    if (usual !== UNSPECIFIED || !rates.some(({ when }) => when?.[option])) continue;
    const refuseValue = (value: string, reason: string): void => {
      const subject = { code, charge: `${option}-rates`.slice(-64), per: 'month', when: { [option]: value } } as const;
      draft.entries.push([unknownEntry(subject, { sheet: first.terms.sheet, reason: reason.slice(0, 500) })]);
    };
    refuseValue(usual, `The rates differ by ${option}. Give that option as one of ${values.join(', ')}.`);
    // On a sheet, each value of a choice is a charge of its own.
    for (const value of kind === 'sheets' ? [] : values) {
      const lacking = chargesLacking(all, option, value).filter(({ charge }) =>
        precedent.past(code, charge).settings.every(({ dated }) => dated.change.when?.[option] !== value),
      );
      if (lacking.length === 0) continue;
      const reason = `The file gives no ${lacking.map(({ charge }) => charge).join(' or ')} charge with ${option}=${value}. Write 0 if there is none.`;
      refuseValue(value, reason);
      draft.problems.push({ code, place: lacking[0]?.place, reason });
    }
  }
}

/** Turns prices into changes. A charge is drafted whole, or else as unknown, so that no bill uses a part of it. */
export function compose(prices: readonly Price[], context: FilingContext): Composition {
  const { precedent } = context;
  const lists = { entries: [], rules: [], printed: [], problems: [], notes: [] };
  const draft: Composition = { ...lists, classes: new Map(), components: new Map() };
  const classNotes: [text: string, code: string][] = [];
  for (const [code, ofClass] of groupBy(prices, (price) => price.code))
    draftClass(ofClass, context, draft, (text) => classNotes.push([text, code]));
  const stated = new Map(prices.map(({ component, componentDefinition }) => [component, componentDefinition]));
  for (const id of new Set(draft.entries.flat().flatMap(({ values }) => [...values.keys()]))) {
    const usual = id === UNREAD ? { name: 'Not read from the file' } : precedent.component(id);
    const isUsual = precedent.hasComponent(id) || (usual && context.kind !== 'history' && !prices[0]?.hasIds);
    const own = isUsual ? undefined : stated.get(id);
    const name = own?.name ?? usual?.name;
    draft.components.set(id, { name: name === id ? undefined : name, role: own?.role ?? usual?.role ?? 'adjustment' });
  }
  for (const [text, alike] of groupBy(classNotes, ([each]) => each)) {
    const codes = [...new Set(alike.map(([, code]) => code))];
    draft.notes.push(`${text}: ${firstFew(codes, 20)}.`);
  }
  return draft;
}
