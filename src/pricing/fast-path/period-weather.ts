import { dayFromNumber } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { degreeDays } from '../degree-days';
import type { Temperatures } from '../plan';
import { SAFE, type Scaled, scaledOf, TENS } from './scaled';

const PERIODS_KEPT = 20_000;
const UNKNOWN: Scaled = { digits: NaN, decimals: 0 };

/** Degree days from daily temperatures, worked out once for each period and set point. */
export class PeriodWeather {
  private readonly known = new Map<Figure, Map<number, Scaled>>();

  constructor(
    private readonly kind: 'normal' | 'actual',
    private readonly temperatures: Temperatures,
  ) {}

  /** NaN where a day is missing. */
  of(setPoint: Figure | undefined, from: number, to: number): Scaled {
    if (setPoint === undefined) return UNKNOWN;
    let periods = this.known.get(setPoint);
    if (!periods || periods.size >= PERIODS_KEPT) this.known.set(setPoint, (periods = new Map<number, Scaled>()));
    // A period that has a plan is under 4,096 days long.
    const key = 4096 * from + (to - from);
    let found = periods.get(key);
    if (!found) periods.set(key, (found = to - from > 1 ? this.addUp(setPoint, from, to) : this.ofDay(setPoint, to)));
    return found;
  }

  private addUp(setPoint: Figure, from: number, to: number): Scaled {
    let [digits, decimals] = [0, 0];
    for (let day = from + 1; day <= to; day++) {
      const daily = this.of(setPoint, day - 1, day);
      const finer = Math.max(decimals, daily.decimals);
      digits = digits * (TENS[finer - decimals] as number) + daily.digits * (TENS[finer - daily.decimals] as number);
      decimals = finer;
    }
    return digits <= SAFE ? { digits, decimals } : UNKNOWN;
  }

  private ofDay(setPoint: Figure, day: number): Scaled {
    try {
      return scaledOf(degreeDays(this.kind, this.temperatures, setPoint, dayFromNumber(day - 1), dayFromNumber(day)));
    } catch (error) {
      if (error instanceof RatebookError) return UNKNOWN;
      throw error;
    }
  }
}
