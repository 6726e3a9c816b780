import { isRuleChange } from '../../events/filings/change-values';
import { DEFAULT_CURRENCY } from '../../events/values/currency';
import { isUnit, type Unit } from '../../events/values/units';
import { getOrCreate } from '../ordering/sorted-list';
import { FilingRegister, type Standing } from '../register/filing-register';
import { Tariff } from '../tariff';

/** What a book's figures are counted in. */
export interface Measures {
  /** The ISO code of every amount's currency. */
  readonly currency: string;
  /** Of every usage and demand, also under a key that is named for therms. */
  readonly unit: Unit;
}

function firstUsageUnit({ version }: Standing): Unit | undefined {
  return version.changes.map((change) => (isRuleChange(change) ? undefined : change.per)).find(isUnit);
}

/** What the filings say. The unit is the one that they state, or else that of their first charge on usage. */
export function statedMeasures(standings: readonly Standing[]): Partial<Measures> {
  const stated = <K extends keyof Measures>(key: K): Partial<Measures>[K] =>
    standings.find(({ version }) => version.opening[key] !== undefined)?.version.opening[key];
  const first = standings.find(firstUsageUnit);
  return { currency: stated('currency'), unit: stated('unit') ?? (first && firstUsageUnit(first)) };
}

/** Finding them walks every filing, and every view at one position has the same. */
const KNOWN = new WeakMap<FilingRegister, Map<number, Measures>>();

/** The measures don't depend on the knowledge date. A proposal sets one only if no approved filing does. */
export function bookMeasures(tariff: Tariff): Measures {
  const byPosition = getOrCreate(KNOWN, tariff.book.filings, () => new Map<number, Measures>());
  return getOrCreate(byPosition, tariff.view.position, () => {
    const all = tariff.book.filings.standings({ position: tariff.view.position });
    const [approved, any] = [statedMeasures(all.filter(({ counts }) => counts)), statedMeasures(all)];
    return {
      currency: approved.currency ?? any.currency ?? DEFAULT_CURRENCY,
      unit: approved.unit ?? any.unit ?? 'therm',
    };
  });
}
