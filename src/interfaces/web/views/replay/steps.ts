import { isRuleChange } from '../../../../../events/filings/change-values';
import { stepName } from '../../../../features/filings/report';
import type { Day } from '../../../../../events/values/calendar';
import type { Commit, FilingStep, FilingSummary } from '../../answers';
import type { Request } from '../../api';
import { askVersion, firstDay, type Version, versionSteps } from '../../versions';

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

/** The days on which the step moves rates, the filing's own first and then the one with the most changes. */
function movingDays({ about, position, ofFiling }: Step, { opening, changes }: Version): Day[] {
  // A decision may have moved the filing's date by then.
  const dated = about?.history.findLast((each) => each.position <= position && each.effective);
  const effective = dated?.effective ?? opening.effective;
  const corrected = ofFiling?.changes?.map(({ on }) => on) ?? [];
  const set = changes.filter((made) => !isRuleChange(made)).map((made) => firstDay(made, effective));
  // A correction may leave most of its filing's days as they were.
  const all = corrected.length > 0 ? corrected : set;
  const count = (day: Day): number => (day === effective ? Infinity : all.filter((each) => each === day).length);
  return all.length > 0 ? [...new Set(all)].sort((a, b) => count(b) - count(a)) : [effective];
}

/** A posting or a document leaves the table on the day of the last step that could move it. */
export function askMovingDays(steps: readonly Step[], step: Step): Request<{ step: Step; days: Day[] }> {
  const moving = steps.findLast((each) => each.ofFiling && each.position <= step.position);
  const recorded = moving?.about && versionSteps(moving.about).findLast((each) => each.position <= moving.position);
  const request = moving?.about && askVersion(moving.about, recorded);
  return {
    key: `${step.position} ${request?.key}`,
    send: async (signal) => ({ step, days: request ? movingDays(moving, await request.send(signal)) : [] }),
  };
}
