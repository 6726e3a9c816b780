import type { ChargeState } from './charge-states';
import type { IndexedChange } from './indexed-change';

// A span's marks: all that a bill's steps, warnings and refusals can owe to a charge on those days.
export const BILLED = 1;
export const ON_USAGE = 2;
const STALE = 4;
const REPORTED = 8;
const PROPOSED = 16;
const GAP = 32;
export const EVIDENCE = STALE | REPORTED | PROPOSED | GAP;
/** Some block's rate is known. */
export const HAS_RATE = 64;
/** The first block's is not. */
export const NOT_ON_RECORD = 128;
/** Only the decimal.js path can price these days. */
export const DECLINED = 256;

export function evidenceOf({ changes, reshapedBy }: ChargeState, day: number): number {
  let marks = reshapedBy.length > 0 ? PROPOSED : 0;
  for (let at = 0; at < changes.length; at++) {
    const { isReported, isProposed, staleFrom, gapFrom } = changes[at] as IndexedChange;
    marks |= (isReported ? REPORTED : 0) | (isProposed ? PROPOSED : 0);
    marks |= (day >= staleFrom ? STALE : 0) | (day >= gapFrom ? GAP : 0);
  }
  return marks;
}
