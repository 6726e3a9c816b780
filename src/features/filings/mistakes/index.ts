import type { MistakeCode } from '../../../../events/filings/mistakes';
import { nounFor } from '../../../../events/values/text';
import { say, worded, type Words } from '../../../../events/values/wording';
import type { Book } from '../../../../projections/book';
import { entryOf } from '../../../../projections/ordering/sorted-list';
import { isPending } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import type { DatedChange } from '../../../../projections/timeline/series';
import { figuresNotInSource, type Mistake } from '../../audit';
import type { ReadFile } from '../check-filings';
import { overruledDate, recordedFiling, removedChanges } from '../versions';
import { droppedGasCost } from './dropped-gas-cost';
import { suspectFigures } from './magnitude';
import { misspeltCharge, misspeltComponent, wrongCharge } from './misspelt';
import { misspeltBook } from './misspelt-book';
import { neverApplies, overridesNewer } from './overridden';
import { erasedCharge, forgottenKeys } from './renewal';
import { RULE_CHECKS, ruleSteps } from './rules';
import { brokenSeasons } from './seasons';
import { stackedOnSum } from './stacked';
import { type Doubt, rateSteps, type MistakeCheck } from './step';

const CHECKS: readonly MistakeCheck[] = [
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

function forClasses(classes: readonly string[]): string {
  const more = classes.length > 4 ? ` and ${classes.length - 3} more` : '';
  return `${nounFor(classes.length, 'Class')} ${classes.slice(0, more ? 3 : 4).join(', ')}${more}`;
}

/** The probable mistakes in one filing. A proposal is judged as if approved. With its file, each names its line. */
export function mistakesInFiling(approved: Tariff, filing: string, file?: ReadFile): Mistake[] {
  const standing = approved.book.filings.standing(filing, approved.view);
  if (!standing || !(standing.counts || isPending(standing.status))) return [];
  const tariff = standing.counts ? approved : approved.seenAs({ alsoFiling: filing });
  const found = new Map<string, { code: MistakeCode; text: Words; index: number; classes: Set<string> }>();
  const note = (step: { code: string; dated: DatedChange }, doubts: readonly Doubt[]): void => {
    const { index } = step.dated;
    for (const [code, text] of doubts)
      entryOf(found, worded(text), () => ({ code, text, index, classes: new Set<string>() })).classes.add(step.code);
  };
  for (const step of rateSteps(tariff, standing)) for (const check of CHECKS) note(step, check(step));
  for (const step of ruleSteps(tariff, standing)) for (const check of RULE_CHECKS) note(step, check(step));
  return [...found.values()].map(({ code, text, index, classes }) => {
    const reason = say`${forClasses([...classes])}: ${text}`;
    const fault = file?.fault(['changes', index], reason) ?? {
      file: `Filing ${filing}`,
      field: `changes[${index}]`,
      reason,
    };
    return { code, filing, classes: [...classes], fault };
  });
}

/** The figures that the filing's documents do not print, but for those that the audit already reports. */
function newlyNotInSource(before: Tariff, after: Tariff, file: ReadFile): Mistake[] {
  const { filing } = file.filing;
  const [old = [], found = []] = [before, after].map((tariff) => {
    const standing = tariff.book.filings.standing(filing, tariff.view);
    return standing ? figuresNotInSource(tariff, standing.version) : [];
  });
  const known = new Set(old.map(({ message }) => message));
  return found
    .filter(({ message }) => !known.has(message))
    .map(({ message, wording, class: code, classes = code === undefined ? [] : [code] }) => {
      return { code: 'not-in-source', filing, classes, fault: { file: file.name, reason: wording ?? message } };
    });
}

/** The probable mistakes in the files that make `after` of `before`. */
export function mistakesInFiles(
  before: Book,
  after: Book,
  files: readonly ReadFile[],
  otherBooks: readonly string[] = [],
): Mistake[] {
  const [was, is] = [new Tariff(before), new Tariff(after)];
  return files.flatMap((file, at) => {
    const old = before.filings.standing(file.filing.filing, was.view);
    return [
      ...(at === 0 && before.head.position === 0 ? misspeltBook(file, otherBooks) : []),
      ...(old ? [...removedChanges(recordedFiling(old.version), file), ...overruledDate(old, file)] : []),
      ...mistakesInFiling(is, file.filing.filing, file),
      ...newlyNotInSource(was, is, file),
    ];
  });
}
