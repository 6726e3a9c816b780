import { isDemand } from '../../../../events/filings/kinds';
import { UNKNOWN } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { RateRow, Reading } from '../reading';
import { joined } from '../sheets/lines';
import type { TariffSheet } from '../sheets/sheets';
import { isFixed } from '../units';
import { idOf, nameOf, roleOf } from '../words';
import type { Stated } from './stated';
import type { StatementWalk } from './walk';

const BY_CLOSING_READ =
  /\b(?:billing\s(?:periods?|cycles?)\sending|meter\sreadings?\s(?:taken\s|made\s)?(?:in|from|during))\b/i;

/** Adds the rules that a sheet's words imply for the classes of its rows. */
export function addRules(
  { body }: TariffSheet,
  { riders, stated }: StatementWalk,
  rows: readonly RateRow[],
  codesOf: (row: Stated) => string[],
  reading: Reading,
): void {
  const byClass = groupBy(rows, ({ code }) => code);
  // A sheet has one cost of gas, whatever its sentences call it.
  const keyOf = ({ name, per }: Stated): string =>
    roleOf(name) === 'gas-cost' && !isFixed(per) ? 'gas-cost' : idOf(name.replace(/ charge$/i, ''));
  const priced = new Set(stated.map(keyOf));
  for (const [rider] of groupBy(riders, (it) => `${keyOf(it)} ${it.customers ?? ''}`).values()) {
    if (!rider || priced.has(keyOf(rider))) continue;
    const name = nameOf(rider.name);
    for (const { code, terms } of codesOf(rider).flatMap((it) => byClass.get(it)?.[0] ?? [])) {
      reading.rules.push({
        code,
        rule: 'surcharge',
        id: idOf(name),
        with: { name, percent: UNKNOWN },
        terms,
        place: rider.place,
      });
    }
    reading.notes.push(`${name} is named but not priced, so bills will warn that they come before it.`);
  }
  if (BY_CLOSING_READ.test(joined(body))) {
    for (const { code, terms, place } of [...byClass.values()].flatMap(
      (all) => all.find(({ months }) => months) ?? [],
    )) {
      reading.rules.push({ code, rule: 'billing', with: { 'rates-by': 'closing-read' }, terms, place });
    }
  }
  if (rows.some(({ per }) => isDemand(per)))
    reading.notes.push('How demand is measured, as by a ratchet, is a rule and is not drafted.');
}
