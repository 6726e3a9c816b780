import { isRuleChange } from '../../../../events/filings/change-values';
import { Filing } from '../../../../events/filings/filing';
import type { Path } from '../../../../events/values/forms/form';
import { isUnit, needsFactor, UNITS } from '../../../../events/values/units';
import { say, the } from '../../../../events/values/wording';
import { type Measures, measuresOf, statedMeasures } from '../../../../projections/catalog/measures';
import type { Standing } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import type { FilingFault } from './fault';

const MEASURES = ['currency', 'unit'] as const;

/** Where a filing gives the book a currency or a unit. */
function pathTo(key: keyof Measures, filing: Pick<Filing, keyof Measures | 'changes'>): Path | undefined {
  if (filing[key] !== undefined) return [key];
  const at = key === 'unit' ? filing.changes.findIndex((change) => !isRuleChange(change) && isUnit(change.per)) : -1;
  return at < 0 ? undefined : ['changes', at, 'per'];
}

/** A second currency or unit, and charges that only a therm factor could turn into the book's unit. */
export function mixedMeasures(tariff: Tariff, standings: readonly Standing[]): FilingFault[] {
  const own = measuresOf(tariff);
  return standings.flatMap(({ version: { opening, changes } }) => {
    const { filing } = opening;
    const stated = MEASURES.filter((key) => (opening[key] ?? own[key]) !== own[key]).map((key) => ({
      filing,
      path: [key],
      reason: `A book has one ${key}, and this one's is ${own[key]}.`,
    }));
    const across = changes.flatMap((change, at) => {
      const per = isRuleChange(change) ? undefined : change.per;
      if (!isUnit(per) || !needsFactor(per, own.unit)) return [];
      const reason = `The book counts ${UNITS[own.unit].many}, so it cannot have a charge per ${per}. Rates by volume and by energy need a book each.`;
      return { filing, path: ['changes', at, 'per'], reason };
    });
    return [...stated, ...across];
  });
}

/** Only a correction may change what the figures on record are counted in. */
export function changedMeasures(before: Tariff, after: Tariff, filing: Filing): FilingFault[] {
  const recorded = before.book.filings.standings(before.view);
  if (recorded.length === 0 || recorded.some(({ version }) => version.opening.filing === filing.filing)) return [];
  const [was, is] = [measuresOf(before), measuresOf(after)];
  const isSettled = { currency: true, unit: statedMeasures(recorded).unit !== undefined };
  return MEASURES.flatMap((key) => {
    const path = pathTo(key, filing);
    if (!path || !isSettled[key] || was[key] === is[key]) return [];
    const advice =
      path[0] === key
        ? 'If that is wrong, correct the filings on record.'
        : say`To keep it, give ${the.key('unit')} as ${was.unit}.`;
    return {
      filing: filing.filing,
      path,
      reason: say`The book's ${key} is ${was[key]}, and this would make it ${is[key]}. ${advice}`,
    };
  });
}

export function unknownCurrency({ filing, currency }: Filing): FilingFault[] {
  if (currency === undefined || Intl.supportedValuesOf('currency').includes(currency)) return [];
  return [{ filing, path: ['currency'], reason: `${currency} is no ISO code of a currency, such as USD or CAD.` }];
}
