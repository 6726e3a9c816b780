import { isRuleChange } from '../../../../../events/filings/change-values';
import { stepName } from '../../../../features/filings/report';
import type { Day } from '../../../../../events/values/calendar';
import type { Commit, FilingStep, FilingSummary } from '../../answers';
import { firstDay, type Version } from '../../versions';

/** A commit of the log. One that records, corrects or decides a filing has its place in that filing's history. */
export interface Step extends Commit {
  readonly title: string;
  readonly about: FilingSummary | undefined;
  readonly ofFiling: FilingStep | undefined;
}

function stepTitle({ action, filing, summary }: Commit, about: FilingSummary | undefined): string {
  if (action === 'posting') return `Posted: ${summary}`;
  // The summary ends with the document's hash, which says nothing to a reader.
  if (action === 'attachment') return `Attached to ${filing}: ${summary.replace(/ \(\w+\)$/, '')}`;
  return `${stepName(action)}: ${filing} · ${about?.title ?? summary}`;
}

export function listSteps(commits: readonly Commit[], filings: readonly FilingSummary[]): Step[] {
  const byId = new Map(filings.map((summary) => [summary.filing, summary]));
  return commits.map((commit) => {
    const about = byId.get(commit.filing ?? '');
    const ofFiling = about?.history.find(({ position }) => position === commit.position);
    return { ...commit, title: stepTitle(commit, about), about, ofFiling };
  });
}

/** The day on which the step's filing takes effect, as it stood then. */
function effectiveAt({ about, position }: Step): Day | undefined {
  return about?.history.findLast((each) => each.position <= position && each.effective)?.effective ?? undefined;
}

/** The days on which the step moves rates, the filing's own first and then the one with the most changes. */
export function movingDays(step: Step, { opening, changes }: Version): Day[] {
  const effective = effectiveAt(step) ?? opening.effective;
  const corrected = step.ofFiling?.changes?.map(({ on }) => on) ?? [];
  const set = changes.filter(({ change }) => !isRuleChange(change)).map((it) => firstDay(it.change, effective));
  // A correction may leave most of its filing's days as they were.
  const all = corrected.length > 0 ? corrected : set;
  const count = (day: Day): number => (day === effective ? Infinity : all.filter((each) => each === day).length);
  return all.length > 0 ? [...new Set(all)].sort((a, b) => count(b) - count(a)) : [effective];
}
