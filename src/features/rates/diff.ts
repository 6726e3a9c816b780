import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { badField, quoted, RatebookError } from '../../../events/values/error';
import { type Amount, flag, labelled, named } from '../../../events/values/forms/inputs';
import { amount, isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { checkOrder, ClassField, needed, OptionsField, WithoutField } from '../../../events/values/forms/shared-fields';
import { didYouMean } from '../../../events/values/suggest';
import { type Unit, UNITS } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { findClass } from '../../../projections/catalog/classes';
import { bookMeasures } from '../../../projections/catalog/measures';
import { isPending } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { chooseBaseline } from '../../../projections/timeline/baseline';
import { diff } from '../../../projections/timeline/history';
import { changesBetween, rangesBetween } from '../../../projections/timeline/rate-changes';
import { type Checked, operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { explainBill } from '../../pricing/comparison/bill-change';
import { changeParts } from '../../pricing/comparison/parts';
import { type Sample, together } from '../../pricing/comparison/sample-bill';
import { meteredAs, meteredUsage, ThermFactorField, unitsGiven } from '../../pricing/metered';
import { type Diff, diffReport } from './diff-report';
import { ComparedView, earlierView } from './diff-views';

export class DiffQuestion extends merged(
  Question,
  ComparedView,
  meteredAs((unit) => `Also explain a month's bill of this usage, in ${unit}.`),
) {
  @ClassField readonly class!: string;
  @Optional(isoDay, 'The earlier day. With proposals, by default the later day, or the eve of a renewal.')
  readonly from?: Day;
  @Optional(isoDay, 'The later day. With proposals, by default the day they would take effect.') readonly to?: Day;
  @Optional(isoDay, 'One day, to compare in two views. By default, today.') readonly on?: Day;
  @OptionsField readonly options?: Options;
  @Optional(named('filing'), 'Compare the approved tariff with this proposal.') readonly proposal?: string;
  @Optional(flag, 'Compare the approved tariff with every pending proposal.') readonly allProposals?: boolean;
  @ThermFactorField readonly thermFactor?: Amount;
  @Optional(labelled('MDDV', amount), "The sample bill's maximum daily delivery volume.") readonly mddv?: Amount;
  @Optional(labelled('MHDV', amount), "The sample bill's maximum hourly delivery volume.") readonly mhdv?: Amount;
  @WithoutField readonly without?: readonly string[];
}

interface Views {
  readonly earlier: Tariff;
  readonly later: Tariff;
  readonly proposals: readonly string[];
  /** When the last of the proposals would take effect. */
  readonly effective?: Day;
}

function comparedViews(
  tariff: Tariff,
  then: Tariff | undefined,
  { proposal, allProposals }: Checked<DiffQuestion>,
): Views {
  if (proposal === undefined && allProposals !== true) return { earlier: then ?? tariff, later: tariff, proposals: [] };
  if (then) throw badField('proposal', 'Compare with a proposal or with an earlier view, not both.');
  if (proposal !== undefined && allProposals) throw badField('proposal', 'Name one proposal or ask for all, not both.');
  const earlier = tariff.seenAs({ includeProposed: false });
  const open = tariff.book.filings.standings(tariff.view).filter(({ status }) => status !== 'approved');
  const chosen = open.filter((it) =>
    proposal === undefined ? isPending(it.status) : it.version.opening.filing === proposal,
  );
  if (chosen.length === 0) {
    const ids = open.map(({ version }) => version.opening.filing);
    const message =
      proposal === undefined
        ? `${tariff.book.id} has no pending proposal.`
        : tariff.book.filings.standing(proposal, tariff.view)
          ? say`Filing ${proposal} is approved. Compare two days instead, or add ${mention('knownOn')} with a day before its approval.`
          : `${tariff.book.id} has no proposal ${quoted(proposal)}.${didYouMean(proposal, ids)}`;
    throw new RatebookError('no-proposal', message, { field: 'proposal' });
  }
  return {
    earlier,
    later: earlier.seenAs(proposal === undefined ? { includeProposed: true } : { alsoFiling: proposal }),
    proposals: chosen.map(({ version }) => version.opening.filing),
    effective: chosen
      .map(({ effective }) => effective)
      .sort()
      .at(-1),
  };
}

function sampleUsage(question: Checked<DiffQuestion>, unit: Unit): Pick<Sample, 'usage' | 'without'> | undefined {
  const { mddv, mhdv, thermFactor, without = [] } = question;
  if (unitsGiven(question).length > 0) return { usage: { therms: meteredUsage(question, unit), mddv, mhdv }, without };
  if ((mddv ?? mhdv ?? thermFactor ?? without[0]) === undefined) return undefined;
  const { field } = UNITS[unit];
  const given =
    thermFactor === undefined
      ? say`${mention('mddv')}, ${mention('mhdv')} and ${mention('without')} describe`
      : say`${mention('thermFactor')} is for`;
  throw badField(field, say`${given} a sample bill, which needs ${mention(field)} too.`);
}

function comparedDays(
  { on, from: given, to: last }: Checked<DiffQuestion>,
  usual: Day | undefined,
): { from: Day; to: Day } {
  if (on !== undefined) {
    if ((given ?? last) !== undefined)
      throw badField('on', say`Give ${mention('on')}, or ${mention('from')} and ${mention('to')}, not both.`);
    if (usual !== undefined) return { from: on, to: on };
    const views = say`${mention('beforeAt')}, ${mention('beforeKnownOn')}, ${mention('beforeRecordedOn')} or ${mention('proposal')}`;
    throw badField('on', say`${mention('on')} compares two views of one day, so add ${views}.`);
  }
  const to = needed('to', last ?? (usual !== undefined && given !== undefined && given > usual ? given : usual));
  const from = needed('from', given ?? (usual && to));
  checkOrder(from, to);
  return { from, to };
}

function explainDiff(tariff: Tariff, then: Tariff | undefined, question: Checked<DiffQuestion>, today: Day): Diff {
  const { earlier: without, later, proposals, effective } = comparedViews(tariff, then, question);
  const days = comparedDays(question, then ? today : effective);
  const { to } = days;
  const { options = {}, strict } = question;
  const code = findClass(later, question.class);
  const asked = { code, options, strict };
  const baseline =
    effective !== undefined && (question.from ?? question.on) === undefined
      ? chooseBaseline(without, { later, effective, to, classes: [asked] })
      : { tariff: without, day: days.from, warnings: [] };
  const { tariff: earlier, day: from } = baseline;
  const sample = sampleUsage(question, bookMeasures(tariff).unit);
  const { turn, ...found } = diff(later, { ...asked, from, to }, earlier);
  const rates = { ...found, warnings: [...found.warnings, ...baseline.warnings] };
  const [changes, ranges] = [changesBetween(later, code, turn), rangesBetween(later, code, turn)];
  const explained = sample && explainBill(baseline, { tariff: later, day: to }, { ...asked, ...sample }, changes);
  // The rates' warnings already cover both days, so the bills add only those of other codes.
  const added = explained?.warnings.filter((warning) => !rates.warnings.some((each) => each.code === warning.code));
  return {
    ...answerHeading(tariff),
    class: code,
    from,
    to,
    ...(then && { before: { position: then.view.position, knownOn: then.view.knownOn ?? null } }),
    proposals,
    ...(explained && added ? together([rates, { ...explained, warnings: added }]) : rates),
    changes: changes.map((entry) => ({ ...entry, parts: changeParts(later, entry.causes) })),
    ...(ranges.length > 0 && {
      ranges: ranges.map((entry) => ({ ...entry, parts: changeParts(later, entry.causes) })),
    }),
    bill: explained?.bill ?? null,
  };
}

export default operation({
  summary: 'The net change in the rates or a sample bill, by cause',
  input: DiffQuestion,
  args: ['class'],
  examples: [
    'diff 2 --from 2020-10-31 --to 2020-11-01',
    'diff 32CSF --from 2020-11-01 --to 2024-11-01 --therms 20000 --mddv 900',
  ],
  report: diffReport,
  detail: 'Show every cause of every rate, however many there are.',
  routes: ['GET diff'],
  isPublic: true,
  async run(question, { books, clock }): Promise<Diff> {
    const tariff = await books.tariff(question, question.class);
    return explainDiff(tariff, await earlierView(books, tariff, question), question, clock.today());
  },
});
