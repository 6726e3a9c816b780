import type { Fault } from '../../../events/values/error';
import { labelNames, type Mention, type Names, type Said, type Term, worded } from '../../../events/values/wording';
import { usualLabel } from './declarations';
import { componentName, type Place } from './place';
import { VIEWS } from './views';
import { date, titled } from './words';

/** The keys of a filing that the page calls by other words. */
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
  const keys = value.split(/[.[\]]+/).filter((it) => /\D/.test(it));
  if (term === 'key') return `“${labels[value] ?? keys.map(keyName).join(', ')}”`;
  return term === 'command' ? `“${JOBS[value] ?? titled(value)}”` : titled(value);
}

function inputName({ field, value }: Mention, labels: Labels = {}): string {
  const shown = field === 'without' ? value?.split(',').map(titled).join(', ') : value;
  return labelNames({ field, value: shown }, labels[field] ?? usualLabel(field));
}

/** Inputs by their labels, components by their names, and dates in words. */
export function namesInPage(place: Pick<Place, 'components'> = { components: [] }, labels: Labels = {}): Names {
  return Object.assign((it: Mention) => inputName(it, labels), { terms: (it: Term) => termName(it, place, labels) });
}

export function inWords({ message, wording }: Said, place?: Place, labels?: Labels): string {
  return worded(wording ?? message, namesInPage(place, labels));
}

export function faultText({ reason, wording }: Fault, place: Place): string {
  return inWords({ message: reason, wording }, place);
}
