import type { Day } from '../values/calendar';
import { listOf, mapOf, perBlock, setOf } from '../values/forms/collections';
import { fault, type Form, isList, isRecord, under } from '../values/forms/form';
import { flag, labelled } from '../values/forms/inputs';
import { bookId, classCode, count, day, digest, figure, id, label, oneOf, scalar, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';
import { type Unit, UNIT_NAMES } from '../values/units';
import { type Change, changeForm, checkLifetime, type Options, optionValues, type RateValue, Sheet } from './change';
import { FILING_FORMAT, type Role, ROLES, type Verdict, VERDICTS } from './kinds';
import { type Acceptance, AcceptedField } from './mistakes';
import { Milestone } from './milestone';

export class ClassDefinition {
  @Optional(text, 'What the tariff calls the class.') name?: string;
  @Optional(mapOf(id, setOf(id), { least: 0, most: 20 }), 'Option to its values; the first is the default.')
  options?: Readonly<Record<string, readonly string[]>>;
}

export class ComponentDefinition {
  @Optional(text, 'What the tariff calls the component.') name?: string;
  @Optional(oneOf('a role', ROLES), '`adjustment` if no filing gives one.') role?: Role;
}

class ListedSheet extends Sheet {
  @Optional(text, "The sheet's title.") title?: string;
  @Optional(day, 'The revision is known to stand until this day.') due?: Day;
}

export class PrintedTotal {
  @Required(classCode, 'The class.') class!: string;
  @Required(id, 'The charge.') charge!: string;
  @Required(perBlock(figure), 'The total as printed: one, or one a block.') total!: RateValue;
  @Optional(day, "By default the filing's effective date.") on?: Day;
  @Optional(optionValues, 'Where they are not the defaults.') options?: Options;
}

const currency = scalar({
  wanted: 'a three-letter currency code, such as CAD',
  accepts: (value) => typeof value === 'string' && /^[A-Z]{3}$/.test(value),
  schema: { type: 'string', pattern: '^[A-Za-z]{3}$' },
  read: (typed) => typed.toUpperCase(),
});

const anyFormat = count(1, 9999);

const format: Form = {
  ...anyFormat,
  faults: (value) =>
    typeof value === 'number' && value > FILING_FORMAT
      ? [fault(`Format ${value} is from a newer ratebook; this one reads format ${FILING_FORMAT}.`)]
      : anyFormat.faults(value),
  schema: () => ({ enum: [FILING_FORMAT, String(FILING_FORMAT)] }),
};

/** Everything about a filing but its changes. */
export class FilingHeader {
  @Required(format, 'The version of this file format, which is 1.') format!: number;
  @Required(bookId, "One utility's tariff, in lower-case letters, digits and hyphens.") book!: string;
  @Required(label, "The filing's id, such as its advice number.") filing!: string;
  @Required(text, 'What the filing does.') title!: string;
  @Required(day, 'When it was filed.') issued!: Day;
  @Required(day, 'When its changes start, unless they say otherwise.') effective!: Day;
  @Optional(oneOf('a status', ['approved', 'proposed']), 'By default, approved.', 'approved')
  status!: 'approved' | 'proposed';
  @Optional(label, 'The proposal or the interim rates that this filing takes the place of.') replaces?: string;
  @Optional(currency, "The ISO code of the book's currency. By default the book's, or USD.") currency?: string;
  @Optional(oneOf('a unit of gas', UNIT_NAMES), "The book's unit. By default, that of its first charge on usage.")
  unit?: Unit;
  @Optional(listOf(text), 'Docket numbers.', []) dockets!: readonly string[];
  @Optional(listOf(text), 'Order numbers.', []) orders!: readonly string[];
  @Optional(mapOf(classCode, shape(ClassDefinition), { least: 0 }), 'Classes that are new or changed.', {})
  classes!: Readonly<Record<string, ClassDefinition>>;
  @Optional(mapOf(id, shape(ComponentDefinition), { least: 0 }), 'Names and roles of components.', {})
  components!: Readonly<Record<string, ComponentDefinition>>;
  @Optional(listOf(shape(ListedSheet)), "The filing's table of sheet revisions.", []) sheets!: readonly ListedSheet[];
  @Optional(listOf(shape(PrintedTotal)), 'Totals that the filing prints, checked against the sums.', [])
  printed!: readonly PrintedTotal[];
  @Optional(text, "The utility's name, as its sheets print it. By default, that of the last filing that gives one.")
  utility?: string;
  @Optional(
    listOf(shape(Milestone), { least: 1, most: 100 }),
    'Where a general rate case stood: as filed, settled or ordered.',
  )
  positions?: readonly Milestone[];
}

export class Filing extends FilingHeader {
  @Required(listOf(changeForm), 'The changes, in order.') changes!: readonly Change[];
}

export const filingForm = shape(Filing, ({ effective, changes }) =>
  (isList(changes) ? changes : []).flatMap((change, index) =>
    isRecord(change) && !change.effective ? under('changes', under(index, checkLifetime(change, effective))) : [],
  ),
);

/** The first event of a filing or of its correction. */
export class Opening extends FilingHeader {
  @Required(count(0, 10_000), 'How many change events follow.') changeCount!: number;
  @Required(digest, "The hash of the filing's content.") digest!: string;
  @Optional(oneOf('an origin', ['shipped']), 'Marks what `init` recorded, and so may update.') origin?: 'shipped';
  @Optional(text, 'Why the filing is corrected.') reason?: string;
  @AcceptedField accepted?: readonly Acceptance[];
}

export class Closing {
  @Required(label, 'The filing that is now whole.') filing!: string;
}

export class Decision {
  @Required(label, 'The proposal that is decided.') filing!: string;
  @Required(oneOf('a decision', VERDICTS), 'What was decided.') decision!: Verdict;
  @Required(labelled('Decided on', day), 'When it was decided.') date!: Day;
  @Optional(text, "The commission's order.") order?: string;
  @Optional(
    labelled('New effective date', day, { hint: 'If it has moved' }),
    "The date that takes the place of the filing's own.",
  )
  effective?: Day;
  @Optional(labelled('Interim, subject to refund', flag), 'Approve the rates as interim, subject to refund.')
  interim?: boolean;
}

export class RecordedDecision extends Decision {
  @Optional(text, "Why it takes the place of the filing's last decision, which was entered wrongly.") reason?: string;
  @AcceptedField accepted?: readonly Acceptance[];
}

export const decisionForm = shape(RecordedDecision, (it) =>
  ['effective', 'interim'].flatMap((key) =>
    it[key] && it.decision !== 'approve' ? fault('Goes only with an approval.', key) : [],
  ),
);
