import { changedClasses } from '../../../../events/filings/change-values';
import type { MistakeCode } from '../../../../events/filings/mistakes';
import { recordedFiling } from '../../../../events/log/filing-events';
import { firstFew, nounFor } from '../../../../events/values/text';
import { say, worded, type Words } from '../../../../events/values/wording';
import type { Book } from '../../../../projections/book';
import { getOrCreate } from '../../../../projections/ordering/sorted-list';
import { isPending } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import { dateChanges, type DatedChange, isDatedRate, isDatedRule } from '../../../../projections/timeline/series';
import { figuresNotInSource, type Mistake } from '../../audit';
import type { ReadFile } from '../check-filings';
import { removedChanges } from '../versions';
import { tellProgress } from '../../../platform/progress';
import { ChangeInClass, type Doubts } from './change-in-class';
import { mistakenDates } from './dates';
import { suspectFigures } from './magnitude';
import { misspeltCharge, misspeltComponent, wrongCharge } from './misspelt';
import { brokenSeasons, neverApplies, overridesNewer } from './overridden';
import { droppedGasCost, erasedCharge, forgottenKeys } from './renewal';
import { mistakenRenewal, mistakesInRule } from './rules';
import { stackedOnSum } from './stacked';

const CHECKS = [
  misspeltComponent,
  misspeltCharge,
  wrongCharge,
  droppedGasCost,
  erasedCharge,
  forgottenKeys,
  brokenSeasons,
  stackedOnSum,
  overridesNewer,
  neverApplies,
  suspectFigures,
];

/** The probable mistakes in one filing. A proposal is judged as if approved. With its file, each names its line. */
export function* mistakesInFiling(approved: Tariff, filing: string, file?: ReadFile): Iterable<Mistake> {
  const standing = approved.book.standing(filing);
  if (!standing || !(standing.counts || isPending(standing.status))) return;
  const tariff = standing.counts ? approved : approved.seenAs({ alsoFiling: filing });
  const found = new Map<string, { code: MistakeCode; message: Words; index: number; codes: Set<string> }>();
  const note = (rateClass: string, { index }: DatedChange, doubts: Doubts): void => {
    for (const [code, message] of doubts)
      getOrCreate(found, worded(message), () => ({ code, message, index, codes: new Set() })).codes.add(rateClass);
  };
  const changes = dateChanges(standing.version, standing.effective);
  for (const dated of changes.filter(isDatedRate)) {
    for (const code of changedClasses(dated.change)) {
      const made = new ChangeInClass(tariff, code, dated);
      for (const check of CHECKS) note(code, dated, check(made));
    }
  }
  for (const dated of changes.filter(isDatedRule)) {
    const inEveryClass = mistakesInRule(tariff, dated.change);
    for (const code of dated.change.classes ?? tariff.classCodes())
      note(code, dated, [...inEveryClass, ...mistakenRenewal(tariff, code, dated)]);
  }
  for (const { code, message, index, codes } of found.values()) {
    const classes = [...codes];
    const reason = say`${nounFor(codes.size, 'Class')} ${firstFew(classes, codes.size > 4 ? 3 : 4)}: ${message}`;
    const recorded = { file: `Filing ${filing}`, field: `changes[${index}]`, reason };
    yield { code, filing, classes, fault: file?.fault(['changes', index], reason) ?? recorded };
  }
}

/** The probable mistakes in the files that make `after` of `before`. */
export function* mistakesInFiles(before: Book, after: Book, files: readonly ReadFile[]): Iterable<Mistake> {
  const [was, is] = [new Tariff(before), new Tariff(after)];
  for (const [at, file] of files.entries()) {
    tellProgress('Checking the filings', at, files.length);
    const { filing } = file.filing;
    const [old, current] = [before.standing(filing), after.standing(filing)];
    if (old) yield* removedChanges(recordedFiling(old.version), file);
    yield* mistakenDates(file, old);
    yield* mistakesInFiling(is, filing, file);
    // What the audit already reports needs no acceptance.
    const known = new Set(old && figuresNotInSource(was, old.version).map(({ message }) => message));
    for (const found of current ? figuresNotInSource(is, current.version) : []) {
      const { message, wording: reason = message, class: code, classes = code ? [code] : [] } = found;
      if (!known.has(message)) yield { code: 'not-in-source', filing, classes, fault: { file: file.name, reason } };
    }
  }
}
