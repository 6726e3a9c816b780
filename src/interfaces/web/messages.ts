import type { Fault } from '../../../events/values/error';
import { labelNames, type Mention, type Names, type Said, type Term, worded } from '../../../events/values/wording';
import { usualLabel } from './declarations';
import { keyName } from './filing-words';
import { VIEWS } from './views';
import { componentName, date, titled } from './words';

/** What one form calls some of its fields. */
export type Labels = Readonly<Record<string, string>>;

/** What the page calls the job of a command. */
const COMMAND_TITLES: Labels = { record: VIEWS.add.title, correct: VIEWS.correct.title };

function termName({ term, value }: Term, labels: Labels): string {
  if (term === 'day' || term === 'month') return date(value);
  if (term === 'component') return `“${componentName(value)}”`;
  const keys = value.split(/[.[\]]+/).filter((it) => /\D/.test(it));
  if (term === 'key') return `“${labels[value] ?? keys.map(keyName).join(', ')}”`;
  return term === 'command' ? `“${COMMAND_TITLES[value] ?? titled(value)}”` : titled(value);
}

function inputName({ field, value }: Mention, labels: Labels): string {
  const shown = field === 'without' ? value?.split(',').map(titled).join(', ') : value;
  return labelNames({ field, value: shown }, labels[field] ?? usualLabel(field));
}

/** Inputs by their labels, components by their names, and dates in words. */
export function namesInPage(labels: Labels = {}): Names {
  return Object.assign((it: Mention) => inputName(it, labels), { terms: (it: Term) => termName(it, labels) });
}

export function inWords(said: Said | Fault, labels?: Labels): string {
  return worded(said.wording ?? ('reason' in said ? said.reason : said.message), namesInPage(labels));
}
