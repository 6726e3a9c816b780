import { Exact, type Figure } from '../../../events/values/figure';
import { wordsOf } from '../../tables/header';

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
  const words = wordsOf(text);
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

/** By month, from January: a mean in °F is seldom lower where people have gas, and one in °C seldom as high. */
const LOW_MEANS = [16, 16, 20, 27, 30, 35, 35, 35, 32, 27, 20, 16];

/** What readings with no stated unit seem to be, if they don't seem to be °F. */
export function doubtAbout(days: readonly WrittenDay[], hasRange: boolean): string | undefined {
  if (days.length === 0) return undefined;
  const range = median(days.map(({ high, low }) => high - low));
  const values = [...new Set(days.flatMap(({ high, low }) => [high, low]))];
  // US stations read whole °F, so their tenths of a °C fall on fewer than one number in five.
  const isFromWholeF = (value: number): boolean => Math.round((Math.round(value * 0.18) * 50) / 9) === value;
  if (range > 48 || values.some((value) => value > 135) || (values.length >= 6 && values.every(isFromWholeF)))
    return 'tenths of a °C';
  const isLow = ({ month, high, low }: WrittenDay, least = LOW_MEANS[month - 1] ?? 0): boolean =>
    high + low < 2 * least;
  const summer = days.filter(({ month }) => month === 7 || month === 8);
  // NOAA gives daily highs and lows in whole °F, or to a tenth of a °C.
  const hasTenths = hasRange && days.some(({ high }) => !Number.isInteger(high));
  const isCelsius =
    (summer.length > 0 && summer.every((day) => isLow(day))) ||
    (hasTenths && days.every((day) => isLow(day, 35))) ||
    // A cold day swings by more degrees F than C.
    (days.filter((day) => isLow(day)).length > 0.8 * days.length && range < 14);
  return isCelsius ? '°C' : undefined;
}
