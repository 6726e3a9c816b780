import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { type Charge, hasRates, isBilled } from '../../../projections/timeline/charges';
import type { Certainty, Warning } from '../../../projections/timeline/evidence';
import { assuranceOf, type SpanQuestion, stretches } from '../../../projections/timeline/history';
import { type ChargeRates, type ComponentRate, describeCharge } from '../../../projections/timeline/rate-table';
import type { Tariff } from '../../../projections/tariff';

/** `missing` where the class has no rates on record. */
export type Coverage = Certainty | 'missing';

export type CitedRate = Pick<ComponentRate, 'component' | 'name' | 'role' | 'rate' | 'filing' | 'sheet'>;

export interface CitedBlock {
  readonly upTo: Figure | null;
  readonly rate: Figure;
  readonly components: readonly CitedRate[];
}

export interface CitedCharge extends Pick<ChargeRates, 'charge' | 'per'> {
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
  const brief = ({ component, name, role, rate, filing, sheet }: ComponentRate): CitedRate => ({
    component,
    name,
    role,
    rate,
    filing,
    sheet,
  });
  return { ...unit, blocks: blocks.map((block) => ({ ...block, components: block.components.map(brief) })) };
}

/**
 * The periods from the first with rates. Turning days belong to every view and option, so neighbours that don't differ
 * are joined: otherwise a filing that the view doesn't count would show as a break.
 */
export function periodsOf(tariff: Tariff, span: SpanQuestion): Period[] {
  const periods: Period[] = [];
  let previous = JSON.stringify(['missing', []]);
  for (const { from, to, charges } of stretches(tariff, span)) {
    const period: Period = hasRates(charges)
      ? {
          from,
          to,
          ...assuranceOf(tariff, [[to, charges]], span.strict),
          charges: charges.filter(isBilled).map((charge) => cited(tariff, charge)),
        }
      : { from, to, certainty: 'missing', warnings: [], charges: [] };
    const content = JSON.stringify([period.certainty, period.charges]);
    if (content !== previous) periods.push(period);
    else if (periods.length > 0) periods.push({ ...period, from: (periods.pop() as Period).from });
    previous = content;
  }
  return periods;
}
