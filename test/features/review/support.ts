import { addDays } from '../../../events/values/calendar';
import { filing, RATE_CASE, rule } from '../../support/filings';

/** R pays $10.00 and $0.90 a therm. L pays $400.00, and $0.30, $0.20 or $0.10 by block. They meet at 650 therms. */
export const BOOK = [
  RATE_CASE,
  filing('choice', '2022-01-01', [
    rule('eligibility', { group: 'sales', 'fixed-options': ['city', 'supply', 'pipeline'] }, { classes: ['R', 'L'] }),
    rule(
      'term',
      { name: 'Last day to elect', type: 'day-of-year', value: '06-30' },
      { id: 'service-election-deadline' },
    ),
  ]),
];

/** In cents, for whole therms, worked out apart from the engine. */
export function centsOf(code: string, therms: number): number {
  if (code === 'R') return 1000 + 90 * therms;
  const within = (above: number, upTo: number) => Math.max(0, Math.min(therms, upTo) - above);
  return 40_000 + 30 * within(0, 1000) + 20 * within(1000, 5000) + 10 * within(5000, Infinity);
}

export const money = (cents: number) => (cents / 100).toFixed(2);
export const period = (at: number) => [at, at + 1].map((it) => addDays('2022-01-10', 30 * it)).join();
export const taxed = (cents: number, ...percents: number[]) =>
  percents.reduce((sum, percent) => sum + Math.round((cents * percent) / 100), cents);

export const findingsOf = ({ findings }) => findings.map(({ code, line, amount }) => `${line} ${code} ${amount}`);
export const doubtsOf = ({ unjudged }) => unjudged.map(({ code, lines }) => `${code} ${lines.join()}`);
