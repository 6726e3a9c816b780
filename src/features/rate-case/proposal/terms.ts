import { type Kind, KINDS } from '../../../../events/filings/kinds';
import type { Day } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import type { Figure } from '../../../../events/values/figure';
import { labelled, percentage, shownAs } from '../../../../events/values/forms/inputs';
import { count, id, isoDay, label, oneOf, text } from '../../../../events/values/forms/scalars';
import { Optional, Required } from '../../../../events/values/forms/shape';
import { titled } from '../../../../events/values/text';
import { mention, say, the } from '../../../../events/values/wording';
import { lastDayOfTerm } from '../term';
import type { Year } from '../year';
import { Renewal } from './renewal';
import type { Setting } from './settings';
import { checkIsNew } from './write';

export class ProposalTerms {
  @Required(labelled('Filing number', label), "The new filing's id.") readonly filing!: string;
  @Required(
    labelled('Component', shownAs('name', id), { hint: 'A new name, or one to renew' }),
    'The component that the rates set, or the id of a bill credit.',
  )
  readonly component!: string;
  @Required(shownAs('number', label), 'The sheet that will print them.') readonly sheet!: string;
  @Optional(count(0), 'Its revision. By default, the next.') readonly revision?: number;
  @Optional(text, "The filing's title, and the name of a new component, account or credit.") readonly title?: string;
  @Optional(
    labelled('Kind', oneOf('a kind', KINDS), { choiceNames: { '': 'As the component is, or an amortization' } }),
    "By default the component's own, or else deferral-amortization. A bill-credit is given on one bill.",
  )
  readonly kind?: Kind;
  @Optional(isoDay, "The rates' first day. By default, the day of the allocation.") readonly effective?: Day;
  @Optional(isoDay, 'When it is filed. By default today, or its first day if earlier.') readonly issued?: Day;
  @Optional(
    labelled('Last day', isoDay),
    'Their last day, by which the amount is collected. By default a year on, and none for a general rate case.',
  )
  readonly until?: Day;
  @Optional(labelled('Interest (%)', percentage), 'What the new account earns in a year. The rates recover it too.')
  readonly interest?: Figure;
  @Optional(isoDay, 'The first day of the usage that a bill credit counts. By default, that of the year before.')
  readonly usageFrom?: Day;
  @Optional(isoDay, 'Its last day. By default, a year on.') readonly usageTo?: Day;
  @Optional(
    labelled('After a capacity release (%)', percentage),
    'What is left of a bill credit after a capacity release.',
  )
  readonly capacityReleasePercent?: Figure;
}

/** The renewal that an allocation proposes, with the defaults for what its terms leave open. */
export class AllocatedRenewal extends Renewal {
  readonly kind: Kind;
  readonly title: string;
  /** The last day of the period that it is for. The rates of a general rate case may go on after it. */
  readonly until: Day;
  /** The component's settings on usage, in the classes that share the amount. */
  readonly own: readonly Setting[];

  constructor(
    readonly year: Year,
    readonly terms: ProposalTerms,
    { on, today }: { on: Day; today: Day },
  ) {
    const { component, title = titled(component), effective = on, until } = terms;
    super(year.tariff, terms.issued ?? (today < effective ? today : effective), effective, until);
    this.title = title;
    this.own = this.component(component).filter(({ code, charge }) =>
      year.classes.some((it) => it.code === code && it.unit === charge.per),
    );
    this.kind = terms.kind ?? this.own.find((it) => it.kind !== 'general-rate-case')?.kind ?? 'deferral-amortization';
    const latest = this.own.reduce((day, { until: own = day }) => (own > day ? own : day), this.last);
    this.until = until ?? (this.kind === 'bill-credit' ? lastDayOfTerm(effective, 1) : latest);

    if (this.until < effective)
      throw badField('until', say`${mention('until')} (${the.day(this.until)}) is before ${the.day(effective)}.`);
    const ofCredit = (['usageFrom', 'usageTo', 'capacityReleasePercent'] as const).find((key) => terms[key]);
    if (ofCredit && this.kind !== 'bill-credit')
      throw badField(ofCredit, say`${mention(ofCredit)} goes with ${mention('kind', 'bill-credit')}.`);
    checkIsNew(year.tariff, terms.filing);
  }

  /** Only temporary rates have an account. */
  get isTemporary(): boolean {
    return this.kind !== 'bill-credit' && this.kind !== 'general-rate-case';
  }
}
