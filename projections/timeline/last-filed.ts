import type { Options } from '../../events/filings/change';
import { type Day, FIRST_DAY } from '../../events/values/calendar';
import { type Figure, sameFigure } from '../../events/values/figure';
import type { Tariff } from '../tariff';
import { type Charge, chargeOn, isBilled } from './charges';
import { dueDay, isStale } from './staleness';

/** A block's whole rate as its latest filing left it, and the last day before that filing needed a successor. */
export interface LastFiled {
  readonly rate: Figure;
  readonly until: Day;
}

/** One for each block of a stale charge: null where the blocks have since changed. Undefined if it is not stale. */
export function lastFiledRates(
  tariff: Tariff,
  code: string,
  charge: Charge,
  day: Day,
  options: Options,
): (LastFiled | null)[] | undefined {
  if (!isStale(tariff, charge, day)) return undefined;
  const changes = [...charge.parts, ...charge.lapsed].map(({ dated }) => dated);
  const lastStart = changes.reduce((last, { start }) => (start > last ? start : last), FIRST_DAY);
  const dueDays = changes.map((dated) => dueDay(tariff, dated)).sort();
  const until = dueDays.find((due) => due >= lastStart) ?? lastStart;
  const filed = until < day ? (chargeOn(tariff, code, charge.charge, until, options) as Charge) : charge;
  return charge.blocks.map(({ upTo }, at) => {
    const block = isBilled(filed) ? filed.blocks[at] : undefined;
    return block && sameFigure(block.upTo, upTo) ? { rate: block.rate, until } : null;
  });
}
