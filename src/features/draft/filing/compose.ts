import { quoted } from '../../../../events/values/error';
import type { ClassDefinition, ComponentDefinition } from '../../../../events/filings/filing';
import { ALL_MONTHS, type Day } from '../../../../events/values/calendar';
import type { Unit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { writeMonths, writeOptions } from '../../rates';
import type { Precedent } from '../precedent';
import { type RateRow, type Reading, type RuleRow, type Unread, Unreadable } from '../reading';
import { declareClass } from './classes';
import {
  componentsBeside,
  componentsKept,
  entriesOf,
  type Entry,
  outdatedAlternatives,
  type PrintedEntry,
  printedOf,
  UNREAD,
} from './entries';
import { layersOf } from './layers';
import { leftOut, linesLeftOut } from './left-out';
import { ratesOf } from './rates';

/** The body of a filing, and what its reviewer must know. */
export interface Composition {
  readonly classes: Map<string, ClassDefinition>;
  readonly components: Map<string, ComponentDefinition>;
  /** One list for each class's charge. */
  readonly entries: Entry[][];
  readonly rules: readonly RuleRow[];
  readonly printed: PrintedEntry[];
  readonly unread: Unread[];
  readonly notes: string[];
}

/**
 * Turns what was read into changes. A charge is drafted whole, or else as unknown, so that no bill uses a part of it.
 */
export function compose(reading: Reading, precedent: Precedent, day: Day, unit: Unit): Composition {
  const draft: Composition = {
    classes: new Map(),
    components: new Map(),
    entries: [],
    rules: reading.rules,
    printed: [],
    unread: [],
    notes: [],
  };
  const remarks: [text: string, code: string][] = [];
  const withCondition = <T extends Unread | RateRow>(it: T): T => ({
    ...it,
    when: it.when ?? precedent.onlyCondition(it.code ?? '', it.charge ?? ''),
  });
  const rowsByClass = groupBy(reading.rows.map(withCondition), ({ code }) => code);
  const unreadByClass = groupBy(reading.unread.map(withCondition), ({ code }) => code);
  draft.unread.push(...(unreadByClass.get(undefined) ?? []));

  for (const code of new Set([
    ...rowsByClass.keys(),
    ...unreadByClass.keys(),
    ...reading.rules.map((rule) => rule.code),
  ])) {
    if (code === undefined) continue;
    const remark = (text: string): void => void remarks.push([text, code]);
    const rows = rowsByClass.get(code) ?? [];
    const unread = unreadByClass.get(code) ?? [];
    const named = new Set([...rows, ...unread].map(({ charge }) => charge));
    for (const charge of precedent.charges(code)) {
      if (reading.isDated || named.has(charge) || precedent.variantsOn(code, charge, day).length === 0) continue;
      const reason = 'The book has this charge, and it was not found on the sheet.';
      if (reading.listsEveryCharge) unread.push(withCondition<Unread>({ code, charge, reason }));
      else remark(`The table has no ${charge} charge, so the book's stays in force`);
    }
    const definition = declareClass(
      code,
      [...rows, ...unread, ...reading.rules.filter((rule) => rule.code === code)],
      reading,
      precedent,
      day,
      remark,
    );
    draft.classes.set(code, definition);
    const defaults = Object.fromEntries(
      Object.entries(definition.options ?? {}).map(([name, [first = '']]) => [name, first]),
    );

    for (const charge of new Set([...rows, ...unread].map((it) => it.charge))) {
      const own = rows.filter((row) => row.charge === charge);
      const failures = unread.filter((it) => it.charge === charge);
      try {
        if (failures.length === 0) {
          const { entries, printed } = draftCharge(own, precedent, day, unit, defaults, remark);
          draft.entries.push(entries);
          draft.printed.push(...printed);
          continue;
        }
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        failures.push({ code, charge, when: own[0]?.when, place: error.place, reason: error.message });
      }
      draft.unread.push(...failures, ...(reading.listsEveryCharge ? linesLeftOut(own, failures) : []));
      draft.entries.push(leftOut(code, charge ?? UNREAD, own, failures, rows, precedent));
    }
  }

  for (const problem of reading.listed) draft.unread.push(problem);

  for (const id of new Set(draft.entries.flat().flatMap(({ values }) => [...values.keys()]))) {
    const usual = id === UNREAD ? { name: 'Not read from the file' } : precedent.component(id);
    const { name, role } = reading.components.get(id) ?? {};
    const isNew = !precedent.hasComponent(id);
    const definition = {
      name: isNew ? (name ?? usual?.name) : usual?.name,
      role: (isNew ? role : undefined) ?? usual?.role,
    };
    draft.components.set(id, {
      name: definition.name === id ? undefined : definition.name,
      role: definition.role ?? 'adjustment',
    });
  }
  for (const [text, alike] of groupBy(remarks, ([each]) => each)) {
    const codes = [...new Set(alike.map(([, code]) => code))];
    draft.notes.push(
      `${text}: ${codes.slice(0, 20).join(', ')}${codes.length > 20 ? ` and ${codes.length - 20} more` : ''}.`,
    );
  }
  return draft;
}

function draftCharge(
  rows: readonly RateRow[],
  precedent: Precedent,
  filingDay: Day,
  unit: Unit,
  defaults: Readonly<Record<string, string>>,
  remark: (text: string) => void,
): { entries: Entry[]; printed: PrintedEntry[] } {
  const [{ code, charge, effective: day = filingDay }] = rows as [RateRow];
  const layers = layersOf(ratesOf(rows, precedent, filingDay, unit));
  const rates = layers.map(({ rate }) => rate);
  const isPart = rows.every((row) => row.isPart);
  const kept = (isPart ? componentsBeside : componentsKept)(rates, precedent, day);
  const afresh = !isPart && kept.length === 0;
  const entries = entriesOf(layers, afresh);
  const outdated = outdatedAlternatives(layers, afresh, precedent, day);

  const nameOf = (id: string): string => precedent.tariff.component(id).name;
  if (kept.length > 0)
    remark(`With no total given, the ${charge} charge keeps the book's ${kept.map(nameOf).join(', ')}`);
  if (precedent.rateClass(code) && precedent.settingsOf(code, charge).length === 0)
    remark(`The charge ${quoted(charge)} is new`);
  for (const { component } of rates.flatMap(({ parts }) => parts)) {
    if (precedent.rateClass(code) && !precedent.hasComponent(component))
      remark(`The component ${quoted(component)} is new`);
  }
  if (entries.some(({ change }) => !change.sheet)) remark('Rates with no sheet to cite are drafted as reported');
  for (const { change } of outdated)
    remark(`The file gives no rate with ${writeOptions(change.when ?? {})}, so that is unknown`);
  const idle = ALL_MONTHS.filter((month) => !rates.some(({ months = ALL_MONTHS }) => months.includes(month)));
  if (idle.length > 0 && kept.length === 0) remark(`There is no ${charge} charge in ${writeMonths(idle)}`);
  return { entries: [...entries, ...outdated], printed: isPart ? [] : printedOf(layers, defaults, filingDay) };
}
