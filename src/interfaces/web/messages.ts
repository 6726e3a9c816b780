import { labelNames, type Names } from '../../../events/values/wording';
import type { Warning } from './answers';
import { titled } from './words';

/** The labels of the fields whose names, spelt out, are not what the page calls them. */
const LABELS: Readonly<Record<string, string>> = {
  includeProposed: 'Include proposals',
  monthEnd: 'Billed at month end',
  without: 'Leave out',
  earlierTherms: 'Earlier usage',
  weatherNormal: 'Normal temperatures',
  weatherActual: 'Actual temperatures',
  normalTemperatures: 'Normal temperatures',
  actualTemperatures: 'Actual temperatures',
  items: 'Rentals and services',
  strict: 'Refuse what is not filed',
  capacityRelease: 'The customer released capacity',
  atFiling: 'Up to filing',
  recordedOn: 'Recorded up to',
  determinants: 'Volumes',
  at: 'Up to position',
  on: 'Date',
  mddv: 'MDDV',
  mhdv: 'MHDV',
  hddNormal: 'Normal degree days',
  hddActual: 'Actual degree days',
  facilityCost: 'Its cost',
  facilityYear: 'Year of recovery',
  dailyVolume: "First service's usage a day",
  secondMddv: "Second service's MDDV",
};

/** What one form calls some of its fields. */
export type Labels = Readonly<Record<string, string>>;

export function namesWith(own: Labels = {}): Names {
  return ({ field, value }) => {
    const shown = field === 'without' ? value?.split(',').map(titled).join(', ') : value;
    return labelNames({ field, value: shown }, own[field] ?? LABELS[field]);
  };
}

export const pageNames = namesWith();

export function labelOf(field: string): string {
  return pageNames({ field }).slice(1, -1);
}

export function warningText({ message, field }: Warning): string {
  return field === undefined ? message : `${message} See ${pageNames({ field })}.`;
}
