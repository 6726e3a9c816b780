import { listOf } from '../values/forms/collections';
import { id, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';

/** What is valid but probably a mistake. It is refused until someone accepts it. */
export const MISTAKE_CODES = [
  'slipped-decimal',
  'lost-sign',
  'misspelt-component',
  'misspelt-charge',
  'misspelt-rule',
  'misspelt-book',
  'wrong-charge',
  'dropped-gas-cost',
  'never-applies',
  'erased-charge',
  'missing-due',
  'missing-until',
  'missing-within',
  'season-overridden',
  'season-partly-replaced',
  'stacked-on-total',
  'overrides-newer',
  'changed-term',
  'removes-changes',
  'restores-decision',
  'not-in-source',
  'wrong-document',
] as const;

export type MistakeCode = (typeof MISTAKE_CODES)[number];

/** A probable mistake that whoever recorded an event said was right. */
export class Acceptance {
  @Required(id, 'The kind of mistake.') code!: string;
  @Required(text, 'What they were told.') message!: string;
}

export const AcceptedField = Optional(listOf(shape(Acceptance)), 'The probable mistakes that were accepted.');
