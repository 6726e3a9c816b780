import type { Fault } from '../../../events/values/error';
import { labelNames, type Mention, type Said, type Term, worded } from '../../../events/values/wording';
import type { Warning } from './answers';
import { componentName, type Place } from './place';
import { VIEWS } from './views';
import { date, titled } from './words';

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

/** What the page calls the job of a command. */
const JOBS: Readonly<Record<string, string>> = { record: VIEWS.add.title, correct: VIEWS.correct.title };

function termName({ term, value }: Term, place: Pick<Place, 'components'>, labels: Labels): string {
  if (term === 'day' || term === 'month') return date(value);
  if (term === 'component') return `“${componentName(place, value)}”`;
  if (term === 'key')
    return `“${
      labels[value] ??
      value
        .split(/[.[\]]+/)
        .filter((it) => /\D/.test(it))
        .map(keyName)
        .join(', ')
    }”`;
  return term === 'command' ? `“${JOBS[value] ?? titled(value)}”` : titled(value);
}

function inputName({ field, value }: Mention, labels: Labels = {}): string {
  const shown = field === 'without' ? value?.split(',').map(titled).join(', ') : value;
  return labelNames({ field, value: shown }, labels[field] ?? LABELS[field]);
}

/** A message, with its inputs by their labels, its components by their names, and its dates in words. */
export function inWords({ message, wording }: Said, place?: Place, labels: Labels = {}): string {
  const named = place ?? { components: [] };
  const terms = (it: Term): string => termName(it, named, labels);
  return worded(
    wording ?? message,
    Object.assign((it: Mention) => inputName(it, labels), { terms }),
  );
}

export function faultText({ reason, wording }: Fault, place: Place, labels?: Labels): string {
  return inWords({ message: reason, wording }, place, labels);
}

export function labelOf(field: string): string {
  return inputName({ field }).slice(1, -1);
}

export function warningText({ field, ...said }: Warning, place: Place): string {
  return inWords(said, place) + (field === undefined ? '' : ` See ${inputName({ field })}.`);
}
