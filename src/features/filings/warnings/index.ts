import { describeFault } from '../../../../events/values/error';
import { nounFor } from '../../../../events/values/text';
import { said, say, worded, type Words } from '../../../../events/values/wording';
import type { Book } from '../../../../projections/book';
import { entryOf } from '../../../../projections/ordering/sorted-list';
import { isPending } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import type { Warning } from '../../../../projections/timeline/evidence';
import type { DatedChange } from '../../../../projections/timeline/series';
import type { ReadFile } from '../check-filings';
import { droppedGasCost } from './dropped-gas-cost';
import { suspectFigures } from './magnitude';
import { misspeltCharge, misspeltComponent, wrongCharge } from './misspelt';
import { neverApplies, overridesNewer } from './overridden';
import { erasedCharge, forgottenKeys } from './renewal';
import { RULE_CHECKS, ruleStepsOf } from './rules';
import { brokenSeasons } from './seasons';
import { stackedOnSum } from './stacked';
import { type Doubt, stepsOf, type WarningCheck } from './step';

/** Something that is valid, but likely to give a wrong rate. */
export interface FilingWarning extends Warning {
  readonly filing: string;
  readonly classes: readonly string[];
  /** The message without its file, line and key. `wording` is of this. */
  readonly reason?: string;
}

const CHECKS: readonly WarningCheck[] = [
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

/** The warnings in one filing of the book. A proposal is judged as if approved. With its file, a warning names its line. */
function warningsOfFiling(approved: Tariff, filing: string, file?: ReadFile): FilingWarning[] {
  const standing = approved.book.filings.standing(filing, approved.view);
  if (!standing || !(standing.counts || isPending(standing.status))) return [];
  const tariff = standing.counts ? approved : approved.seenAs({ alsoFiling: filing });
  const found = new Map<string, { code: string; text: Words; index: number; classes: Set<string> }>();
  const note = (step: { code: string; dated: DatedChange }, warnings: readonly Doubt[]): void => {
    const { index } = step.dated;
    for (const [code, text] of warnings)
      entryOf(found, worded(text), () => ({ code, text, index, classes: new Set<string>() })).classes.add(step.code);
  };
  for (const step of stepsOf(tariff, standing)) for (const check of CHECKS) note(step, check(step));
  for (const step of ruleStepsOf(tariff, standing)) for (const check of RULE_CHECKS) note(step, check(step));
  return [...found.values()].map(({ code, text, index, classes }) => {
    const reason = say`${forClasses([...classes])}: ${text}`;
    const fault = file?.fault(['changes', index], reason) ?? {
      file: `Filing ${filing}`,
      field: `changes[${index}]`,
      reason,
    };
    return {
      code,
      ...said(reason),
      message: worded(describeFault(fault)),
      filing,
      classes: [...classes],
      reason: worded(reason),
    };
  });
}

export function warningsOfFiles(book: Book, files: readonly ReadFile[]): FilingWarning[] {
  const approved = new Tariff(book);
  return files.flatMap((file) => warningsOfFiling(approved, file.filing.filing, file));
}

export function warningsOfDecided(book: Book, filing: string): FilingWarning[] {
  return warningsOfFiling(new Tariff(book), filing);
}
