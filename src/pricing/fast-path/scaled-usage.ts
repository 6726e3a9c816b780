import type { Scaled } from './scaled';

const absent = (): Scaled => ({ digits: NaN, decimals: 0 });

/** A row's days and quantities. A figure that is absent has NaN for its digits. One object serves every row. */
export class ScaledUsage {
  /** The days of service are those past `after`, up to `last`. */
  after = 0;
  last = 0;
  /** The day whose rates the period starts with: its first, or its closing read. */
  ratedOn = 0;
  readonly therms = absent();
  readonly mddv = absent();
  readonly mhdv = absent();
  readonly hddNormal = absent();
  readonly hddActual = absent();
}
