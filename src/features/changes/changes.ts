import type { Options } from '../../../events/filings/change';
import { type Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { labelled, named, pairs, several } from '../../../events/values/forms/inputs';
import { isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { postedIn } from '../../../projections/accounts/postings';
import { answerHeading } from '../../../projections/answer';
import { classOn, findClasses } from '../../../projections/catalog/classes';
import { byKey, getOrCreate, joinLists } from '../../../projections/ordering/sorted-list';
import { Evidence } from '../../../projections/timeline/evidence';
import { askedSpan } from '../../../projections/timeline/history';
import { checkOptionsUsed } from '../../../projections/timeline/rate-table';
import { file as fileInput, type FileInput } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { Pace } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { DecimalSetting } from '../../tables/settings';
import type { PricedChange } from './change';
import { classChanges, useListing } from './class-changes';
import { YearlyDollars } from './dollars';
import { ChangeFilter, changeFilter } from './filter';
import { listClass } from './listings';
import { type Changes, changesReport } from './report';
import { ruleChanges } from './rule-changes';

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
    const pricer = source && new YearlyDollars(tariff, source, evidence);
    const pace = new Pace();
    const listingsFor = tariff.book.timeline.oncePerTimeline((code) =>
      listClass(tariff, { code, ...span, options }, isWanted),
    );
    const byDay = new Map<Day, PricedChange[]>();
    const list = (change: PricedChange): number => getOrCreate(byDay, change.on, () => []).push(change);
    const codes = [...(typed.length > 0 ? findClasses(tariff, typed) : tariff.classCodes()), null];
    for (const [at, code] of codes.entries()) {
      tellProgress('Reading the classes', at, codes.length);
      if (pace.isDue) await pace.rest();
      const found = code === null ? [] : classChanges(code, listingsFor(code));
      for (const each of found) if (!each.listing.isUsed) useListing(evidence, each);
      (pricer?.price(found) ?? found.map(({ change }) => change)).forEach(list);
      for (const { change, dated } of ruleChanges(tariff, code)) {
        if (change.on < span.from || change.on > span.to || !isWanted({ ...change, docket: dated.change.docket }))
          continue;
        evidence.use(dated, change.component, dated.start);
        list(pricer ? { ...change, dollars: null, volume: null } : change);
      }
    }
    pricer?.addWarnings();
    return {
      ...answerHeading(tariff),
      from,
      to: span.to,
      ...evidence.conclude(question.strict),
      totals: pricer?.totals.byKind() ?? null,
      remainder: pricer?.totals.remainder() ?? null,
      changes: joinLists(byKey(byDay).map(([, changes]) => changes)),
    };
  },
});
