import type { Day } from '../../events/values/calendar';
import { UNKNOWN } from '../../events/values/figure';
import type { Tariff } from '../tariff';
import type { Charge } from './charges';
import type { DatedChange } from './series';

/** The last day before a change needs a successor: its own `due`, or else the last day that the book vouches for. */
export function dueDay(tariff: Tariff, { change }: DatedChange): Day {
  return change.due ?? tariff.currentUntil;
}

export function isStale(tariff: Tariff, { parts, lapsed }: Charge, day: Day): boolean {
  return [...parts, ...lapsed].some(({ dated }) => day > dueDay(tariff, dated));
}

/** A stale rate may be one that nobody filed, so it is unknown unless the view allows it. Its parts stay as filed. */
export function hideIfStale(tariff: Tariff, charge: Charge, day: Day): Charge {
  if (tariff.view.allowStale || !isStale(tariff, charge, day)) return charge;
  return { ...charge, blocks: charge.blocks.map(({ upTo }) => ({ upTo, rate: UNKNOWN })) };
}
