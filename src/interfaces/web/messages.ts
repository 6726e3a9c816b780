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

/** The same for the keys of a filing. */
const KEYS: Readonly<Record<string, string>> = {
  filing: 'Filing number',
  per: 'Billed',
  blocks: 'Tops of the blocks',
  'blocks-per': 'Blocks are counted by the',
  rates: 'Rate of each class',
  restates: 'Set afresh',
  within: 'Part of',
  effective: 'Effective',
  until: 'Last day',
  due: 'Successor due after',
  months: 'Only in these months',
  when: 'Only with these options',
  reason: 'Note for the auditor',
  id: 'Short name',
  on: 'Date',
  printed: 'Printed totals',
};

export function keyName(key: string): string {
  return KEYS[key] ?? titled(key);
}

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
