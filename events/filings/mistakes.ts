import { listOf } from '../values/forms/collections';
import { id, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';

/**
 * Each kind of probable mistake, and when it is suspected. A write that has one is refused until someone accepts it.
 */
export const MISTAKES = {
  'slipped-decimal': 'A figure is many times larger or smaller than the one that it renews.',
  'lost-sign': 'A figure changes its sign, or a credit is positive.',
  'mistyped-year': "A filing's or a decision's date is more than five years from the filing's issue.",
  'misspelt-component': "A new component's name is nearly another's, or a PGA adds an undeclared second gas cost.",
  'misspelt-charge': "A new charge's name is nearly another's, or a rule names a charge that the book lacks.",
  'misspelt-rule': "A new rule's id is nearly another's.",
  'misspelt-book': "A new book's id is nearly another's, or is a short or long form of it.",
  'wrong-charge': 'The class already pays that gas cost under another charge.',
  'dropped-gas-cost': 'A `restates` cancels a gas cost, and the filing does not give it again.',
  'never-applies': 'Another change with the same start cancels it, or an approval has overruled a corrected date.',
  'erased-charge': 'A change with an `until` replaces a standing value, which does not come back.',
  'missing-due': 'The change that it renews had a `due`. This one is only a warning.',
  'missing-until': 'The change that it renews had an `until`, or a credit has no end.',
  'missing-within': 'The change that it renews had a `within`.',
  'season-overridden': "A change with no `months` takes a season's months.",
  'season-partly-replaced': "A change with other `months` takes only some of a season's months.",
  'stacked-on-total': 'Items are billed on top of an `unitemized`, `gas-cost` or `temporary` sum.',
  'overrides-newer': 'A filing undoes one that was issued later, or a move that was pending when it was issued.',
  'changed-term': 'An approval moves the start of an amortization or a bill credit, and its end stays.',
  'removes-changes': "A correction leaves out a change, a class, a component, or one of a decision's keys.",
  'restores-decision': "A decision's correction brings back what an earlier one mended.",
  'not-in-source': "The filing's source document does not print one of its figures.",
  'wrong-document': "A document prints none of the filing's figures.",
};

export type MistakeCode = keyof typeof MISTAKES;

/** A probable mistake that whoever recorded an event said was right. */
export class Acceptance {
  @Required(id, 'The kind of mistake.') code!: string;
  @Required(text, 'What they were told.') message!: string;
}

export const AcceptedField = Optional(listOf(shape(Acceptance)), 'The probable mistakes that were accepted.');
