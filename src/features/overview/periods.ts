import { addDays, type Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, hasRates, isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { type Certainty, Evidence, type Warning } from '../../../projections/timeline/evidence';
import { shownOn, type SpanQuestion, type Stretch, stretches } from '../../../projections/timeline/history';
import { type ChargeRates, type ComponentRate, describeCharge } from '../../../projections/timeline/rate-table';

/** `missing` where the class has no rates on record. */
export type Coverage = Certainty | 'missing';

export interface CitedRate extends Pick<ComponentRate, 'component' | 'name' | 'role' | 'rate' | 'filing' | 'sheet'> {
  /** Only where amounts are already inside this one. */
  readonly includes?: readonly CitedRate[];
}

export interface CitedBlock {
  readonly upTo: Figure | null;
  readonly rate: Figure;
  readonly components: readonly CitedRate[];
}

export interface CitedCharge extends Pick<ChargeRates, 'charge' | 'per' | 'blocksPer'> {
  readonly blocks: readonly CitedBlock[];
}

/** Days on which a class's rates, their sources and their certainty stay as they are. */
export interface Period {
  readonly from: Day;
  readonly to: Day;
  readonly certainty: Coverage;
  /** As of the period's last day. */
  readonly warnings: readonly Warning[];
  readonly charges: readonly CitedCharge[];
}

function cited(tariff: Tariff, charge: Charge): CitedCharge {
  const { blocks, ...unit } = describeCharge(tariff, charge);
  const brief = ({ component, name, role, rate, filing, sheet, includes }: ComponentRate): CitedRate => ({
    component,
    name,
    role,
    rate,
    filing,
    sheet,
    ...(includes.length > 0 && { includes: includes.map(brief) }),
  });
  return { ...unit, blocks: blocks.map((block) => ({ ...block, components: block.components.map(brief) })) };
}

function describeStretch(tariff: Tariff, { from, to, charges }: Stretch, strict?: boolean): Period {
  if (!hasRates(charges)) return { from, to, certainty: 'missing', warnings: [], charges: [] };
  const billed = shownOn(tariff, charges.filter(isBilled), to).map((charge) => cited(tariff, charge));
  return { from, to, ...new Evidence(tariff).useCharges(charges, to).conclude(strict), charges: billed };
}

const contentKey = ({ certainty, charges }: Pick<Period, 'certainty' | 'charges'>): string =>
  JSON.stringify([certainty, charges]);

/**
 * The periods, starting with the first that has rates. The days on which rates may change are shared by all views and
 * options, so equal neighbours are joined. Otherwise a filing that the view doesn't count would split a period.
 */
export function ratePeriodsIn(tariff: Tariff, span: SpanQuestion): Period[] {
  const periods: Period[] = [];
  let previous = contentKey({ certainty: 'missing', charges: [] });
  for (const stretch of stretches(tariff, span)) {
    const period = describeStretch(tariff, stretch, span.strict);
    const content = contentKey(period);
    if (content !== previous) periods.push(period);
    else if (periods.length > 0) periods.push({ ...period, from: (periods.pop() as Period).from });
    previous = content;
  }
  return periods;
}

/** The first day of the last of a span's periods, found from its end. The span has one certainty throughout. */
export function startOfLastPeriod(tariff: Tariff, { code, from, to }: SpanQuestion): Day {
  const contentOn = (day: Day): string =>
    contentKey(describeStretch(tariff, { from: day, to: day, charges: chargesWith(tariff, code, day) }));
  const last = contentOn(to);
  return tariff.turningDays(code, from, to).findLast((day) => contentOn(addDays(day, -1)) !== last) ?? from;
}
