import { addDays, type Day } from '../../events/values/calendar';
import { RatebookError } from '../../events/values/error';
import { Exact, type Figure, exactSum } from '../../events/values/figure';
import type { Temperatures } from './plan';

/** Whether a daily mean in °F could be real. */
export function isTemperature(mean: Figure): boolean {
  return Math.abs(Number(mean)) <= 130;
}

/** Heating degree days of the service days. Normal temperatures are kept by `MM-DD`. */
export function degreeDays(
  kind: 'normal' | 'actual',
  temperatures: Temperatures,
  setPoint: Figure,
  from: Day,
  to: Day,
): Figure {
  const missing: Day[] = [];
  const daily: Exact[] = [];
  for (let day = addDays(from, 1); day <= to; day = addDays(day, 1)) {
    const key = kind === 'normal' ? day.slice(5) : day;
    // Published normals often leave the leap day out.
    const mean = temperatures[key] ?? (key === '02-29' ? temperatures['02-28'] : undefined);
    if (mean === undefined) missing.push(day);
    else daily.push(Exact.max(0, new Exact(setPoint).minus(mean)));
  }
  if (missing.length === 0) return exactSum(daily).toFixed();
  const days = missing.slice(0, 5).join(', ') + (missing.length > 5 ? ` and ${missing.length - 5} more days` : '');
  throw new RatebookError('missing-weather', `There is no ${kind} temperature for ${days}.`, {
    field: `${kind}Temperatures`,
  });
}
