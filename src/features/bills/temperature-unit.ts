import { Exact, type Figure } from '../../../events/values/figure';
import { titleWords } from '../../tables/header';

export const WEATHER_UNITS = ['f', 'c', 'tenths-c'] as const;
export type WeatherUnit = (typeof WEATHER_UNITS)[number];

/** A day's readings as the file writes them. With only a mean, the high and the low are that. */
export interface WrittenDay {
  readonly month: number;
  readonly high: number;
  readonly low: number;
}

/** The unit that a title, a row of units or the user names: "°F", "Celsius", "tenths of °C". */
export function weatherUnitIn(text: string): WeatherUnit | undefined {
  const words = titleWords(text);
  if (words.some((word) => /^(deg)?(f|fahrenheit)$/.test(word))) return 'f';
  if (!words.some((word) => /^(deg)?(c|c10|celsius|centigrade|tenths?)$/.test(word))) return undefined;
  return /tenth|10|0\.1/i.test(text) ? 'tenths-c' : 'c';
}

export function inFahrenheit(figure: Figure, unit: WeatherUnit = 'f'): Figure {
  if (unit === 'f') return figure;
  return new Exact(figure)
    .times(unit === 'c' ? '1.8' : '0.18')
    .plus(32)
    .toFixed();
}

const median = (all: readonly number[]): number => all.toSorted((a, b) => a - b)[all.length >> 1] ?? NaN;

/** By month, from January: a reading above this is not in °C, wherever gas heats homes. */
const MOST_CELSIUS = [33, 35, 40, 45, 50, 50, 50, 50, 50, 45, 38, 33];

/**
 * What readings with no stated unit may be, unless they can only be °F. `isNoaa` is for NOAA's own highs and lows, which
 * are whole numbers only in °F and in tenths of a °C.
 */
export function doubtAbout(days: readonly WrittenDay[], isNoaa: boolean): string | undefined {
  if (days.length === 0) return undefined;
  const range = median(days.map(({ high, low }) => high - low));
  const swing = median(days.slice(1).map(({ low }, at) => Math.abs(low - (days[at]?.low ?? low))));
  const values = [...new Set(days.flatMap(({ high, low }) => [high, low]))];
  // US stations read whole °F, so their tenths of a °C fall on fewer than one number in five.
  const isFromWholeF = (value: number): boolean => Math.round((Math.round(value * 0.18) * 50) / 9) === value;
  const isWhole = values.every(Number.isInteger);
  const isWild = range > 48 || (days.length > 5 && swing > 12) || values.some((value) => value > 135);
  if (isWild || (values.length >= 6 && values.every(isFromWholeF))) return 'tenths of a °C';
  const summer = days.filter(({ month }) => month === 7 || month === 8);
  if (summer.length > 0 && summer.every(({ high, low }) => high + low < 70)) return '°C';
  const isAboveCelsius = ({ month, high }: WrittenDay): boolean => high > (MOST_CELSIUS[month - 1] ?? 0);
  const mayBeWholeF = isNoaa && isWhole && range >= 4;
  return mayBeWholeF || days.filter(isAboveCelsius).length > days.length / 20 ? undefined : '°C';
}
