import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Options } from '../../../events/filings/change';
import { addDays, compareText, type Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { pairs } from '../../../events/values/forms/inputs';
import { isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { ClassesField } from '../../../events/values/forms/shared-fields';
import { mention, say } from '../../../events/values/wording';
import { type Answer, answerOf } from '../../../projections/answer';
import { findClasses } from '../../../projections/catalog/classes';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { spanOf } from '../../../projections/timeline/history';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import type { FileInput } from '../../platform/tables/given-file';
import { DecimalSetting } from '../../platform/tables/settings';
import { DETERMINANTS, openVolumes, volumesOf } from '../rate-case';
import { changesAsTable } from './changes-table';
import { classChanges, type FoundChange } from './class-changes';
import { type KindTotal, priceChanges, type PricedChange, totalsByKind } from './dollars';
import { ChangeFilter, filterOf } from './filter';

export class ChangesQuestion extends merged(Question, merged(ChangeFilter, DecimalSetting)) {
  @ClassesField readonly classes?: readonly string[];
  @Optional(isoDay, 'The first day.') readonly from?: Day;
  @Optional(isoDay, 'The last day. By default, the last that a filing names.') readonly to?: Day;
  @Optional(...DETERMINANTS) readonly determinants?: FileInput;
  @Optional(pairs('option'), 'The alternative that the dollars are for, as NAME=VALUE.') readonly options?: Options;
}

export interface Changes extends Answer, Assurance {
  readonly from: Day | null;
  readonly to: Day;
  /** Null without determinants. */
  readonly totals: readonly KindTotal[] | null;
  /** By day, then class. */
  readonly changes: readonly PricedChange[];
}

/** Only the figures that are listed count: the old one on the eve, and the new one on the day. */
function useChanges(evidence: Evidence, found: readonly FoundChange[]): void {
  for (const [day, ofDay] of groupBy(found, ({ change }) => change.on)) {
    const eve = addDays(day, -1);
    for (const {
      parts: [old, current],
      change,
      turn,
    } of ofDay) {
      if (old) evidence.use(old.dated, old.component, eve);
      if (current) evidence.use(current.dated, current.component, day);
      const charge = turn.after.find((each) => each.charge === change.charge);
      for (const dated of charge?.reshapedBy ?? []) evidence.missBecauseOf(dated);
    }
  }
}

export default operation({
  summary: 'Every change to any rate, by kind, component, filing or docket',
  input: ChangesQuestion,
  routes: ['GET changes', 'POST changes'],
  paged: 'changes',
  table: changesAsTable,
  async run(question, { books }): Promise<Changes> {
    const { classes: typed = [], determinants, options = {}, from = null } = question;
    if (!determinants && Object.keys(options).length > 0) {
      throw badField(
        'options',
        say`Every alternative is listed. ${mention('options')} chooses the one that ${mention('determinants')} prices.`,
      );
    }
    const [tariff, file] = determinants
      ? await openVolumes({ ...question, determinants }, books)
      : [await books.tariff(question, typed[0])];
    const span = spanOf(tariff, question);
    const volumes = file && volumesOf(tariff, file, { options }, span.to);
    const evidence = new Evidence(tariff);
    const isWanted = filterOf(tariff, question, evidence);
    const byClass: FoundChange[][] = [];
    for (const code of typed.length > 0 ? findClasses(tariff, typed) : tariff.classCodes()) {
      const ofClass = classChanges(tariff, { code, ...span, options }).filter(({ change }) => isWanted(change));
      useChanges(evidence, ofClass);
      byClass.push(ofClass);
      await letOthersRun();
    }
    const found = byClass.flat().sort((a, b) => compareText(a.change.on, b.change.on));
    const changes = volumes ? priceChanges(found, volumes, evidence) : found.map(({ change }) => change);
    const totals = volumes ? totalsByKind(found, changes) : null;
    return { ...answerOf(tariff), from, to: span.to, ...evidence.conclude(question.strict), totals, changes };
  },
});
