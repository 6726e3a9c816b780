import { isRuleChange } from '../../../../events/filings/change-values';
import type { Filing } from '../../../../events/filings/filing';
import { fault, type KeyFault } from '../../../../events/values/forms/form';
import { isUnit, needsFactor, UNITS } from '../../../../events/values/units';
import { say, the } from '../../../../events/values/wording';
import { bookMeasures, statedMeasures } from '../../../../projections/catalog/measures';
import type { Tariff } from '../../../../projections/tariff';
import type { FilingFault } from './fault';

const MEASURES = ['currency', 'unit'] as const;

/** A second currency or unit, and charges that only a therm factor could turn into the book's unit. */
export function* mixedMeasures(tariff: Tariff): Iterable<FilingFault> {
  const own = bookMeasures(tariff);
  for (const { opening, changes } of tariff.filings().map(({ version }) => version)) {
    const { filing } = opening;
    for (const key of MEASURES.filter((it) => (opening[it] ?? own[it]) !== own[it]))
      yield { filing, path: [key], reason: `A book has one ${key}, and this one's is ${own[key]}.` };
    for (const [at, change] of changes.entries()) {
      if (isRuleChange(change) || !isUnit(change.per) || !needsFactor(change.per, own.unit)) continue;
      const reason = `The book counts ${UNITS[own.unit].many}, so it cannot have a charge per ${change.per}. Rates by volume and by energy need a book each.`;
      yield { filing, path: ['changes', at, 'per'], reason };
    }
  }
}

/** Only a correction may change what the figures on record are counted in. */
export function* changedMeasures(before: Tariff, after: Tariff, filing: Filing): Iterable<KeyFault> {
  const recorded = before.book.filings.standings(before.view);
  if (recorded.length === 0 || recorded.some(({ version }) => version.opening.filing === filing.filing)) return;
  const [was, is] = [bookMeasures(before), bookMeasures(after)];
  for (const key of MEASURES) {
    if (was[key] === is[key] || (key === 'unit' && !statedMeasures(recorded).unit)) continue;
    const clash = `The book's ${key} is ${was[key]}, and this would make it ${is[key]}.`;
    const at = key === 'unit' ? filing.changes.findIndex((change) => !isRuleChange(change) && isUnit(change.per)) : -1;
    if (filing[key]) yield fault(`${clash} If that is wrong, correct the filings on record.`, key);
    else if (at >= 0)
      yield fault(say`${clash} To keep it, give ${the.key('unit')} as ${was.unit}.`, 'changes', at, 'per');
  }
}
