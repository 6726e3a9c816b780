import type { Options } from '../../events/filings/change';
import type { Day } from '../../events/values/calendar';
import { type Figure, sameFigure } from '../../events/values/figure';
import { Tariff } from '../tariff';
import { type Charge, chargeOn, isBilled } from './charges';
import { isOverdue } from './series';

/** A block's whole rate on the last day before a successor fell due. */
export interface LastFiled {
  readonly rate: Figure;
  readonly until: Day;
}

function firstDue({ parts, lapsed }: Charge, day: Day): Day | undefined {
  let first: Day | undefined;
  for (const list of [parts, lapsed])
    for (const { dated } of list) if (isOverdue(dated.change, first ?? day)) first = dated.change.due;
  return first;
}

/**
 * A stale rate may be one that nobody filed, since parts of it have lapsed and others are carried forward. This gives
 * what was filed, for each block: null where the blocks have since changed. Undefined if the charge is not stale.
 */
export function lastFiledOf(
  tariff: Tariff,
  code: string,
  stale: Charge,
  day: Day,
  options: Options,
): (LastFiled | null)[] | undefined {
  let [charge, until] = [stale, day];
  for (let due = firstDue(charge, until); due !== undefined; due = firstDue(charge, until)) {
    [charge, until] = [chargeOn(tariff, code, stale.charge, due, options) as Charge, due];
  }
  if (until === day) return undefined;
  return stale.blocks.map(({ upTo }, at) => {
    const then = isBilled(charge) ? charge.blocks[at] : undefined;
    return then && sameFigure(then.upTo, upTo) ? { rate: then.rate, until } : null;
  });
}
