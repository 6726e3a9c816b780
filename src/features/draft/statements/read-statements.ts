import type { Per } from '../../../../events/filings/kinds';
import type { Day } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { writeMonths } from '../../rates';
import type { Precedent } from '../precedent';
import type { Given, RateRow, Reading } from '../reading';
import { otherMonths } from '../seasons';
import { joined } from '../sheets/lines';
import { chargeFor, classFor } from '../sheets/names';
import { speaksOfCents } from '../sheets/prices';
import type { TariffSheet } from '../sheets/sheets';
import { isFixed } from '../units';
import { keyOf, nameOf, roleOf } from '../words';
import { seasonsIn } from './headings';
import { doubtAmong } from './neighbours';
import { addRules } from './rules';
import type { Stated } from './stated';
import { statementsIn } from './statements';
import { withTotals } from './totals';
import { StatementWalk } from './walk';

/** The prices of a sheet that states them one by one, in rows or in sentences. */
export function walkStatements(
  { schedule, body, effective }: TariffSheet,
  precedent: Precedent,
  given: Given,
): StatementWalk {
  const statements = statementsIn(body);
  const code = classFor(given.class ?? schedule, precedent);
  const usualPer = (name: string): Per | undefined => chargeFor({ name }, undefined, code, precedent).per ?? given.per;
  const facts = {
    seasons: seasonsIn(statements),
    hasCode: schedule !== '',
    hasCents: speaksOfCents(joined(body)),
    effective,
    usualPer,
  };
  return new StatementWalk(facts, statements);
}

/** A sheet for one kind of customer is one class. With several, each is a class, and a price for none is for all. */
function classesOf(
  stated: readonly Stated[],
  schedule: string,
  named: string | undefined,
  precedent: Precedent,
): (row: Stated) => string[] {
  const kinds = [...new Set(stated.flatMap(({ customers }) => customers ?? []))];
  if (kinds.length < 2) return () => [classFor(named ?? (schedule || (kinds[0] ?? 'general')), precedent)];
  const codeOf = (kind: string): string =>
    classFor(schedule && /^[a-z]/.test(kind) ? `${schedule}-${kind}` : kind, precedent);
  return ({ customers }) => (customers === undefined ? kinds : [customers]).map(codeOf);
}

/** A charge that has rates for only a part of the year is unknown in the rest. */
function fillSeasons(rows: readonly RateRow[], reading: Reading): void {
  for (const ofCharge of groupBy(rows, ({ code, charge }) => `${code} ${charge}`).values()) {
    const [first] = ofCharge as [RateRow];
    const months = ofCharge.every((row) => row.months) ? otherMonths(ofCharge.flatMap((row) => row.months ?? [])) : [];
    if (months.length === 0) continue;
    const { code, charge, place, cells } = first;
    reading.rows.push({
      ...first,
      months,
      block: {},
      cells: cells.map((cell) => ({ ...cell, figure: UNKNOWN })),
      total: cells.length > 0 ? undefined : UNKNOWN,
    });
    reading.listed.push({
      code,
      charge,
      place,
      reason: `The sheet gives no rate for ${writeMonths(months)}, so that is unknown.`,
    });
  }
}

/** Adds a sheet's prices to the reading, each for its classes and under the book's name for its charge. */
export function addStatements(
  sheet: TariffSheet,
  walk: StatementWalk,
  given: { class?: string; effective?: Day },
  precedent: Precedent,
  reading: Reading,
): void {
  const { effective } = given;
  const stated = withTotals(walk.stated);
  const codesOf = classesOf(stated, sheet.schedule, given.class, precedent);
  const terms = sheet.schedule === '' ? {} : { sheet: sheet.sheet };
  const start = reading.rows.length;
  const usualName = (per: Per | undefined): string => (isFixed(per) ? 'Customer' : isUnit(per) || !per ? '' : 'Demand');
  for (const row of stated) {
    const { per, place, figure, months, block = {}, parts } = row;
    const name = row.name || usualName(per);
    const hasTwoUnits =
      per !== undefined &&
      !isUnit(per) &&
      stated.some((it) => it.name === row.name && it.name !== '' && it.per !== undefined && it.per !== per);
    for (const code of codesOf(row)) {
      reading.classes.set(code, reading.classes.get(code) ?? { name: nameOf(sheet.title.toLowerCase()) || undefined });
      if (/\bminimum\b/i.test(name)) {
        if (per === 'month' && figure)
          reading.rules.push({ code, rule: 'minimum', with: { amount: figure }, months, terms, place });
        else reading.listed.push({ code, place, reason: 'Only a minimum for a month is drafted.' });
        continue;
      }
      const { charge } = chargeFor({ name: hasTwoUnits ? `${name} per ${per}` : name }, per, code, precedent);
      const failure = row.failure ?? doubtAmong(row, stated);
      if (failure !== undefined || !per || !figure) {
        reading.unread.push({ code, charge, per, effective, place, reason: failure ?? '' });
        continue;
      }
      const isPlain =
        name === '' ||
        roleOf(name) === 'margin' ||
        precedent.settingsOf(code, charge).length > 0 ||
        /volum|usage|energy|variable|demand|consumption/i.test(name);
      const named = parts ?? (isPlain ? [] : [{ component: charge, name, figure, place }]);
      const cells = named.map(({ name: title, ...cell }) => {
        const component = precedent.columns.get(keyOf(title)) ?? cell.component;
        if (!precedent.component(component))
          reading.components.set(component, { name: nameOf(title), role: roleOf(title) });
        return { ...cell, component };
      });
      reading.rows.push({
        code,
        charge,
        per,
        effective,
        months,
        block,
        cells,
        total: figure,
        terms,
        place,
        demandIn: row.demandIn,
      });
    }
  }
  const rows = reading.rows.slice(start);
  fillSeasons(rows, reading);

  addRules(sheet, walk, rows, codesOf, reading);
  reading.listed.push(...walk.listed);
  reading.notes.push(...walk.notes);
}
