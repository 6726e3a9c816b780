import { ALL_MONTHS, calendarMonth } from '../../../events/values/calendar';
import { Exact, exactSum } from '../../../events/values/figure';
import type { ForecastVolumes } from '../../../projections/accounts/collector';
import { postedIn } from '../../../projections/accounts/postings';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { MONTHS_A_YEAR, thermsInBlock, type Volumes } from './volumes';

/**
 * A year's forecast, month by month. A class's months go by the latest volumes that are posted for them. Months that
 * were never posted share the rest of the forecast evenly.
 */
export class MonthlyUsage {
  private readonly shares = new Map<string, Exact[]>();

  constructor(
    private readonly tariff: Tariff,
    private readonly all: readonly Volumes[],
  ) {}

  /** The part of a class's yearly usage that falls in these months of the year, which count from 1. */
  share(code: string, months: readonly number[]): Exact {
    const shares = getOrCreate(this.shares, code, () => this.yearShape(code));
    return months.length === MONTHS_A_YEAR ? new Exact(1) : exactSum(months.map((month) => shares[month - 1] ?? '0'));
  }

  isPosted(code: string): boolean {
    return postedIn(this.tariff).volumes.has(code);
  }

  /**
   * A class's usage in a month, by block. A single total for the class can be used only if all its blocks pay the same
   * rate.
   */
  readonly byBlock: ForecastVolumes = (code, month, blocks, isFlat) => {
    const volumes = this.all.find((each) => each.code === code);
    if (!volumes || (volumes.rows[0]?.block === null && volumes.therms !== '0' && !isFlat)) return undefined;
    const share = this.share(code, [calendarMonth(month)]);
    const length = Math.max(blocks, ...volumes.rows.map(({ block }) => block ?? 1));
    return Array.from({ length }, (_, at) => ({ figure: share.times(thermsInBlock(volumes, at)).toFixed(12) }));
  };

  private yearShape(code: string): Exact[] {
    const latest = new Map<number, Exact>();
    const posted = postedIn(this.tariff).volumes.get(code);
    for (const month of [...(posted?.keys() ?? [])].sort()) {
      latest.set(calendarMonth(month), exactSum(posted?.get(month)?.flatMap((block) => block?.figure ?? []) ?? []));
    }
    const known = exactSum([...latest.values()]);
    const rest = new Exact(this.all.find((each) => each.code === code)?.therms ?? 0).minus(known);
    const unposted = rest.gt(0) ? rest.div(MONTHS_A_YEAR - latest.size || 1) : known.div(latest.size || 1);
    const usage = ALL_MONTHS.map((month) => latest.get(month) ?? unposted);
    const year = exactSum(usage);
    return usage.map((each) => (year.isZero() ? new Exact(1).div(MONTHS_A_YEAR) : each.div(year)));
  }
}
