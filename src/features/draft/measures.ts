import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import { isUnit, type Unit } from '../../../events/values/units';
import type { Measures } from '../../../projections/catalog/measures';
import type { Precedent } from './precedent';
import type { Reading } from './reading';

/** The book's unit, and what the filings must state of it and of their currency. */
export function measuresFor(
  readings: readonly Reading[],
  { measures }: Precedent,
  given: string | undefined,
): { unit: Unit; stated: Partial<Measures>; notes: string[] } {
  const rows = readings.flatMap((reading) => reading.rows);
  const units = [...rows.map(({ per }) => per), ...rows.map(({ demandIn }) => demandIn)].filter(isUnit);
  const unit = measures.unit ?? readings[0]?.unit ?? units[0] ?? 'therm';
  const currency = given?.toUpperCase() ?? readings[0]?.currency;
  const isPlain = [unit, ...units].every((it) => it === 'therm');
  const isMetric = ['gj', 'm3', 'kwh'].includes(unit) && (currency ?? measures.currency) === undefined;
  return {
    unit,
    stated: { currency, unit: isPlain ? undefined : unit },
    notes: isMetric
      ? [
          `The file names no currency, so its prices are taken as ${DEFAULT_CURRENCY}. Give the currency if it is another.`,
        ]
      : [],
  };
}
