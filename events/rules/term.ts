import { type Form, isRecord, under } from '../values/forms/form';
import { amount, day, dayOfYear, figure, oneOf, text } from '../values/forms/scalars';
import { Required, shape } from '../values/forms/shape';

const VALUE_FORMS = {
  money: figure,
  rate: figure,
  percent: figure,
  therms: amount,
  days: amount,
  months: amount,
  count: amount,
  date: day,
  'day-of-year': dayOfYear,
  text,
} satisfies Record<string, Form>;

export type TermType = keyof typeof VALUE_FORMS;

/** A dated fact of the tariff that no bill uses. */
export class TermRule {
  @Required(text, 'What the fact is.') name!: string;
  @Required(oneOf('a type of term', Object.keys(VALUE_FORMS)), 'How `value` is read.') type!: TermType;
  @Required(text, 'The fact.') value!: string;
}

function valueForm({ type }: Record<string, unknown>): Form {
  return typeof type === 'string' && Object.hasOwn(VALUE_FORMS, type) ? VALUE_FORMS[type as TermType] : text;
}

const anyTerm = shape(TermRule, (term) =>
  text.faults(term.value).length === 0 ? under('value', valueForm(term).faults(term.value)) : [],
);

export const termForm: typeof anyTerm = {
  ...anyTerm,
  tidy(value) {
    const term = anyTerm.tidy(value);
    return isRecord(term) && 'value' in term ? { ...term, value: valueForm(term).tidy(term.value) } : term;
  },
};
