import type { Options } from '../../../events/filings/change';
import type { Per } from '../../../events/filings/kinds';
import type { RuleName } from '../../../events/rules';
import type { Day } from '../../../events/values/calendar';
import { UNKNOWN } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import { chargesOn, hasRates, isBilled } from '../../../projections/timeline/charges';
import { type Rule, rulesOn } from '../../../projections/timeline/rules';
import { isKnown } from '../../pricing/mechanisms/credit';
import { inSeason } from '../../pricing/mechanisms/weather';
import { isAdjusted } from '../../pricing/mechanisms/weather-effect';

/** What a bill must be told, and what else it can take. */
export interface BillNeeds {
  /**
   * A charge per `mddv`, `mddv-day` or `mhdv` needs that demand. A charge that is not `known` must be left out of the
   * bill.
   */
  readonly charges: readonly { readonly charge: string; readonly per: Per | 'unknown'; readonly known: boolean }[];
  /** Whether degree days would adjust the bill. */
  readonly weather: boolean;
  /** The credits on earlier usage that fall on it. */
  readonly credits: readonly { readonly id: string; readonly known: boolean }[];
  readonly monthEnd: boolean;
  readonly facility: boolean;
  readonly items: readonly { readonly id: string; readonly name: string }[];
  readonly secondClasses: readonly string[];
}

/** For a bill whose closing read is on the day. Null if the class has no rates then. */
export function billNeeds(tariff: Tariff, code: string, day: Day, options: Options): BillNeeds | null {
  const all = chargesOn(tariff, code, day, options);
  if (!hasRates(all)) return null;
  const charges = all.filter(isBilled).map(({ charge, per, blocks }) => ({
    charge,
    per: per ?? ('unknown' as const),
    known: blocks[0]?.rate !== UNKNOWN,
  }));
  const rules = <N extends RuleName>(name: N): Rule<N>[] => rulesOn(tariff, name, code, day, options).rules;
  return {
    charges,
    weather: rules('weather').some(
      (rule) => inSeason(rule.with, day) && charges.some((it) => isAdjusted(it, rule.with)),
    ),
    credits: rules('credit').map((rule) => ({ id: rule.id, known: isKnown(rule.with) })),
    monthEnd: rules('month-end').length > 0,
    facility: rules('facility').length > 0,
    items: rules('items').flatMap((rule) => Object.entries(rule.with.items).map(([id, { name }]) => ({ id, name }))),
    secondClasses: [...new Set(rules('combination').flatMap((rule) => rule.with.second))],
  };
}
