import type { Day } from '../../../events/values/calendar';
import type { DateOrder } from '../../../events/values/written-day';
import type { Amount } from '../../platform/operations/fields';
import type { DecimalMark } from '../../platform/tables/cell-figure';
import type { Unit } from './columns';

export const DATE_KINDS = ['read', 'service'] as const;
export type DateKind = (typeof DATE_KINDS)[number];

/** What a usage file may leave unsaid. */
export interface UsageSettings {
  /** What messages call the file. Default: its path. */
  readonly name?: string;
  readonly sheet?: string;
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalMark;
  /** Whether a row's first date is the earlier meter read, or the first day of service. */
  readonly dates?: DateKind;
  /** The unit of a usage column that names none. */
  readonly unit?: Unit;
  readonly thermFactor?: Amount;
  /** The read dates of every row, for a file with no such column. */
  readonly from?: Day;
  readonly to?: Day;
  /** The meter-read dates at which daily readings are cut into bills. Default: the last day of each month. */
  readonly reads?: readonly Day[];
}
