import type { Options } from '../../../events/filings/change';
import { addDays, type Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { labelled, named, pairs, several } from '../../../events/values/forms/inputs';
import { isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { postedIn } from '../../../projections/accounts/postings';
import { answerHeading } from '../../../projections/answer';
import { classOn, findClasses } from '../../../projections/catalog/classes';
import { byKey, getOrCreate } from '../../../projections/ordering/sorted-list';
import { findCharge } from '../../../projections/timeline/charges';
import { Evidence } from '../../../projections/timeline/evidence';
import { askedSpan } from '../../../projections/timeline/history';
import { checkOptionsUsed } from '../../../projections/timeline/rate-table';
import { file as fileInput, type FileInput } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { Pace } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { DecimalSetting } from '../../tables/settings';
import { classChanges, type FoundChange, remainders } from './class-changes';
import { type PricedChange, YearlyDollars } from './dollars';
import { ChangeFilter, changeFilter } from './filter';
import { type Changes, changesReport } from './report';
import { ruleChanges } from './rule-changes';
import { Totals } from './totals';

const VOLUMES_HINT =
  "A table of each class's customers and usage in a year, as CSV or Excel. It takes the place of any posted volumes.";

export class ChangesQuestion extends merged(Question, merged(ChangeFilter, DecimalSetting)) {
  @Optional(labelled('Class', several(named('class'), { each: 'class' })), 'Rate classes. By default, all.')
  readonly classes?: readonly string[];
  @Optional(labelled('From (optional)', isoDay), 'The first day.') readonly from?: Day;
  @Optional(labelled('To (optional)', isoDay), 'The last day. By default, the last that a filing names.')
  readonly to?: Day;
  @Optional(
    labelled('Volumes', fileInput('determinants'), { hint: VOLUMES_HINT }),
    'A table of class, block, therms a year and customers. By default, the volumes that are posted.',
  )
  readonly determinants?: FileInput;
  @Optional(pairs('option'), 'The alternative that the dollars are for, as NAME=VALUE.') readonly options?: Options;
}

/** Only the figures that are listed count: the old one on the day before, and the new one on the day. */
function useChanges(evidence: Evidence, day: Day, found: readonly FoundChange[]): void {
  const dayBefore = addDays(day, -1);
  for (const { parts, change, turn } of found) {
    const [old, current] = parts;
    if (old) evidence.use(old.dated, old.component, dayBefore);
    if (current) evidence.use(current.dated, current.component, day);
    const earlier = change.unsplit && findCharge(turn.before, change.charge);
    const charge = findCharge(turn.after, change.charge);
    if (earlier) evidence.useCharge(earlier, dayBefore);
    if (change.unsplit && charge) evidence.useCharge(charge, day);
    for (const dated of charge?.reshapedBy ?? []) evidence.noteDisplacedBy(dated);
  }
}

export default operation({
  summary: 'Every change to any rate or rule, by kind, component, filing or docket',
  input: ChangesQuestion,
  args: ['classes'],
  examples: ['changes --kind edit-amortization', 'changes 2 --docket "UG 388" --format csv'],
  routes: ['GET changes', 'POST changes'],
  paged: 'changes',
  download: 'instead',
  report: changesReport,
  async run(question, { books }): Promise<Changes> {
    const { classes: typed = [], determinants, options = {}, from = null } = question;
    // The code for volumes takes long to load, and most questions have none.
    const [tariff, file] = determinants
      ? await (await import('../rate-case')).openVolumes({ ...question, determinants }, books)
      : [await books.tariff(question, typed[0])];
    const span = askedSpan(tariff, question);
    const evidence = new Evidence(tariff);
    const source = file
      ? (await import('./volumes')).determinantsSource(tariff, file, options, span.to)
      : postedIn(tariff).volumes.size > 0
        ? (await import('./posted-volumes')).postedSource(tariff, evidence)
        : undefined;
    if (!source && Object.keys(options).length > 0) {
      throw badField(
        'options',
        say`Every alternative is listed. ${mention('options')} chooses the one that ${mention('determinants')} prices.`,
      );
    }
    if (!file)
      checkOptionsUsed(
        tariff.classCodes().map((code) => classOn(tariff, code, span.to)),
        options,
      );
    const isWanted = changeFilter(tariff, question, evidence);
    const pricer = source && new YearlyDollars(source, evidence, question.allowStale);
    const [totals, pace] = [new Totals(), new Pace()];
    const byDay = new Map<Day, PricedChange[]>();
    const listed = (day: Day): PricedChange[] => getOrCreate(byDay, day, () => []);
    const codes = [...(typed.length > 0 ? findClasses(tariff, typed) : tariff.classCodes()), null];
    for (const [at, code] of codes.entries()) {
      tellProgress('Reading the classes', at, codes.length);
      for (const found of code === null ? [] : classChanges(tariff, { code, ...span, options }, isWanted)) {
        if (pace.isDue) await pace.rest();
        const day = found[0]?.change.on;
        if (day === undefined) continue;
        useChanges(evidence, day, found);
        const priced = found.map((each): PricedChange => pricer?.price(each) ?? each.change);
        totals.add(found, priced);
        const rest = pricer && remainders(tariff, found).flatMap((each) => pricer.priceRemainder(each) ?? []);
        for (const dollars of rest ?? []) totals.addDollars(null, day, dollars);
        listed(day).push(...priced);
      }
      for (const { change, dated } of ruleChanges(tariff, code)) {
        if (change.on < span.from || change.on > span.to || !isWanted({ ...change, docket: dated.change.docket }))
          continue;
        evidence.use(dated, change.component, dated.start);
        listed(change.on).push(pricer ? { ...change, dollars: null, volume: null } : change);
      }
    }
    pricer?.addWarnings();
    return {
      ...answerHeading(tariff),
      from,
      to: span.to,
      ...evidence.conclude(question.strict),
      totals: pricer ? totals.byKind() : null,
      remainder: totals.remainder(),
      changes: byKey(byDay).flatMap(([, changes]) => changes),
    };
  },
});
