import { describeFault } from '../../../../events/values/error';
import type { Book } from '../../../../projections/book';
import type { Warning } from '../../../../projections/timeline/evidence';
import { isPending } from '../../../../projections/register/filing-register';
import type { DatedChange } from '../../../../projections/timeline/series';
import { entryOf } from '../../../../projections/ordering/sorted-list';
import { Tariff } from '../../../../projections/tariff';
import type { ReadFile } from '../check-filings';
import { droppedGasCost } from './dropped-gas-cost';
import { suspectFigures } from './magnitude';
import { misspeltCharge, misspeltComponent, wrongCharge } from './misspelt';
import { neverApplies, overridesNewer } from './overridden';
import { erasedCharge, forgottenKeys } from './renewal';
import { RULE_CHECKS, ruleStepsOf } from './rules';
import { brokenSeasons } from './seasons';
import { stackedOnSum } from './stacked';
import { type SlipCheck, type Slipped, stepsOf } from './step';

/** Something that is valid, but likely to give a wrong rate. */
export interface Slip extends Warning {
  readonly filing: string;
  readonly classes: readonly string[];
}

const CHECKS: readonly SlipCheck[] = [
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
  return `${classes.length === 1 ? 'Class' : 'Classes'} ${classes.slice(0, more ? 3 : 4).join(', ')}${more}`;
}

/** The slips in one filing of the book. A proposal is judged as if approved. With its file, a slip names its line. */
function slipsOfFiling(approved: Tariff, filing: string, file?: ReadFile): Slip[] {
  const standing = approved.book.filings.standing(filing, approved.view);
  if (!standing || !(standing.counts || isPending(standing.status))) return [];
  const tariff = standing.counts ? approved : approved.seenAs({ alsoFiling: filing });
  const found = new Map<string, { code: string; index: number; classes: Set<string> }>();
  const note = (step: { code: string; dated: DatedChange }, slips: readonly Slipped[]): void => {
    const { index } = step.dated;
    for (const [code, message] of slips)
      entryOf(found, message, () => ({ code, index, classes: new Set<string>() })).classes.add(step.code);
  };
  for (const step of stepsOf(tariff, standing)) for (const check of CHECKS) note(step, check(step));
  for (const step of ruleStepsOf(tariff, standing)) for (const check of RULE_CHECKS) note(step, check(step));
  return [...found].map(([text, { code, index, classes }]) => {
    const reason = `${forClasses([...classes])}: ${text}`;
    const fault = file?.fault(['changes', index], reason) ?? {
      file: `Filing ${filing}`,
      field: `changes[${index}]`,
      reason,
    };
    return { code, message: describeFault(fault), filing, classes: [...classes] };
  });
}

export function slipsOfFiles(book: Book, files: readonly ReadFile[]): Slip[] {
  const approved = new Tariff(book);
  return files.flatMap((file) => slipsOfFiling(approved, file.filing.filing, file));
}

export function slipsOfDecided(book: Book, filing: string): Slip[] {
  return slipsOfFiling(new Tariff(book), filing);
}
