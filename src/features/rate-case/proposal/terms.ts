import { type Kind, KINDS } from '../../../../events/filings/kinds';
import { type Day, lastDayOfYearFrom } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import type { Figure } from '../../../../events/values/figure';
import { labelled, percentage, shownAs } from '../../../../events/values/forms/inputs';
import { count, id, isoDay, label, oneOf, text } from '../../../../events/values/forms/scalars';
import { Optional, Required } from '../../../../events/values/forms/shape';
import { titled } from '../../../../events/values/text';
import { mention, say, the } from '../../../../events/values/wording';
import { bookMeasures } from '../../../../projections/catalog/measures';
import type { Tariff } from '../../../../projections/tariff';
import { lastDayOfTerm } from '../term';
import { componentSettings, type ProposalDates, type Setting, settingsAt } from './settings';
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

/** A proposal's kind and dates, and the settings in force that it will replace. */
export interface ProposalBasis extends ProposalDates {
  readonly tariff: Tariff;
  readonly terms: ProposalTerms;
  readonly kind: Kind;
  readonly title: string;
  /** The last day of the period that it is for. The rates of a general rate case may go on after it. */
  readonly until: Day;
  readonly all: readonly Setting[];
  /** The component's settings on usage, in the classes that share the amount. */
  readonly own: readonly Setting[];
}

function checkTerms(terms: ProposalTerms, kind: Kind, effective: Day): void {
  if (terms.until !== undefined && terms.until < effective)
    throw badField('until', say`${mention('until')} (${the.day(terms.until)}) is before ${the.day(effective)}.`);
  const ofCredit = (['usageFrom', 'usageTo', 'capacityReleasePercent'] as const).find((key) => terms[key]);
  if (ofCredit && kind !== 'bill-credit')
    throw badField(ofCredit, say`${mention(ofCredit)} goes with ${mention('kind', 'bill-credit')}.`);
}

export function proposalBasis(
  tariff: Tariff,
  terms: ProposalTerms,
  classes: readonly { code: string }[],
  { on, today }: { on: Day; today: Day },
): ProposalBasis {
  const { effective = on, title = titled(terms.component) } = terms;
  const { issued = today < effective ? today : effective } = terms;
  const all = settingsAt(tariff, { issued, effective });
  const own = componentSettings(all, terms.component).filter(
    ({ code, charge }) => classes.some((it) => it.code === code) && charge.per === bookMeasures(tariff).unit,
  );
  const kind = terms.kind ?? own.find((it) => it.kind !== 'general-rate-case')?.kind ?? 'deferral-amortization';
  checkTerms(terms, kind, effective);
  checkIsNew(tariff, terms.filing);
  const latest = own.reduce((day, { until = day }) => (until > day ? until : day), lastDayOfYearFrom(effective));
  const until = terms.until ?? (kind === 'bill-credit' ? lastDayOfTerm(effective, 1) : latest);
  return { tariff, terms, kind, title, issued, effective, until, all, own };
}
