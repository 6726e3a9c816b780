import { labelNames, type Names } from '../../../events/values/wording';
import type { Warning } from '../../../projections/timeline/evidence';

/** The labels of the fields whose names, spelt out, are not what the page calls them. */
const LABELS: Readonly<Record<string, string>> = {
  includeProposed: 'Include proposals',
  monthEnd: 'Billed at month end',
  without: 'Leave out',
  mddv: 'MDDV',
  mhdv: 'MHDV',
  hddNormal: 'Normal degree days',
  hddActual: 'Actual degree days',
  facilityCost: 'Its cost',
  facilityYear: 'Year of recovery',
  dailyVolume: "First service's therms a day",
  secondMddv: "Second service's MDDV",
};

export const pageNames: Names = (mention) => labelNames(mention, LABELS[mention.field]);

export function warningText({ message, field }: Warning): string {
  return field === undefined ? message : `${message} See ${pageNames({ field })}.`;
}
