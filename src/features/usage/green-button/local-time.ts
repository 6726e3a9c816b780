import { quoted } from '../../../../events/values/error';

/** In seconds, as all the times of a feed are. */
export const DAY = 86_400;

/** A feed's `LocalTimeParameters`, by tag. */
export type LocalTime = ReadonlyMap<string, string>;

const MOST_SECONDS = { tzOffset: 14 * 3600, dstOffset: 2 * 3600 };

export function faultInZone(zone: LocalTime | undefined): string[] {
  return Object.entries(MOST_SECONDS).flatMap(([tag, most]) => {
    const text = zone?.get(tag) ?? '0';
    const fits = /^[-+]?\d+$/.test(text) && Math.abs(Number(text)) <= most;
    return fits ? [] : `its ${tag} is ${quoted(text)}, and must be a number of seconds from -${most} to ${most}.`;
  });
}

/** Seconds since 1970 on the local clock. */
export function onLocalClock(utc: number, zone: LocalTime): number {
  const standard = utc + Number(zone.get('tzOffset') ?? 0);
  const saving = Number(zone.get('dstOffset') ?? 0);
  const year = new Date(standard * 1000).getUTCFullYear();
  const isSummer =
    standard >= clockChange(zone.get('dstStartRule'), year) &&
    standard + saving < clockChange(zone.get('dstEndRule'), year);
  return isSummer ? standard + saving : standard;
}

/** When the clocks change, from a rule of the form "the nth Sunday of a month". NaN for any other rule. */
function clockChange(rule: string | undefined, year: number): number {
  const bits = parseInt(rule ?? '', 16);
  const [month, operator, weekday, hour] = [bits >>> 28, (bits >>> 25) & 7, (bits >>> 17) & 7, (bits >>> 12) & 31];
  if (operator < 2 || operator > 6) return NaN;
  const first = new Date(Date.UTC(year, month - 1));
  const days = ((weekday - first.getUTCDay() + 7) % 7) + 7 * (operator - 2);
  return first.getTime() / 1000 + days * DAY + hour * 3600;
}
