import type { VNode } from 'preact';
import { isRuleChange } from '../../../../events/filings/change-values';
import type { Day } from '../../../../events/values/calendar';
import type { FilingStep, FilingSummary } from '../answers';
import { Badge } from '../parts/assurance';
import { FilingLink } from '../parts/citation';
import { Tabs, Toolbar } from '../parts/controls';
import { Choice, Entry } from '../parts/fields';
import { Subject } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { usePlace } from '../place';
import { change, cleared, type Params, POSITIONS } from '../route';
import { useAnswer } from '../use-answer';
import { firstDayOf, type Version, versionOf, versionSteps } from '../versions';
import { VIEWS } from '.';
import { date, stepName } from '../words';
import { MovingRates } from './replay/moving-rates';

interface Step extends FilingStep {
  readonly summary: FilingSummary;
}

const stepTo = ({ position }: Step): Params => ({ ...cleared([...POSITIONS, 'page', 'day']), at: position });

/** The days on which the filing's rates start, the one with the most changes first. */
function daysOf({ changes }: Version, effective: Day): Day[] {
  const all = changes.filter(({ change: made }) => !isRuleChange(made)).map((it) => firstDayOf(it.change, effective));
  const count = (day: Day): number => (day === effective ? Infinity : all.filter((each) => each === day).length);
  return [...new Set(all)].sort((a, b) => count(b) - count(a));
}

function Stepper({ steps, step }: { steps: readonly Step[]; step: Step }): VNode {
  const { route } = usePlace();
  const index = steps.indexOf(step);
  const link = (text: string, to: Step | undefined): VNode => (
    <a class="button" href={route.with(stepTo(to ?? step))} aria-disabled={!to || to === step}>
      {text}
    </a>
  );
  return (
    <Toolbar>
      <Choice
        wide
        label={`Step ${index + 1} of ${steps.length}`}
        name="at"
        value={String(step.position)}
        choices={steps.map((it) => [
          String(it.position),
          `${stepName(it.step)}: ${it.summary.filing} · ${it.summary.title}`,
        ])}
        onChange={(at) => change({ ...stepTo(step), at })}
      />
      <div class="actions">
        {link('First', steps[0])}
        {link('Back', steps[index - 1])}
        {link('Forward', steps[index + 1])}
        {link('Last', steps.at(-1))}
      </div>
      <Entry type="date" optional label="Hold a date (optional)" name="on" value={route.get('on')} />
    </Toolbar>
  );
}

function StepAnswer({ step, version }: { step: Step; version: Version }): VNode {
  const { route } = usePlace();
  const { summary, position, by, recordedAt } = step;
  const past = summary.history.filter((each) => each.position <= position);
  const effective = past.findLast((each) => each.effective)?.effective ?? version.opening.effective;
  const days = daysOf(version, effective);
  const on = route.get('on') ?? route.get('day') ?? days[0] ?? effective;
  const isProposal = version.opening.status === 'proposed' && !past.some((each) => each.step === 'approve');
  const here = { ...stepTo(step), ...(isProposal && { includeProposed: 'true' }) };
  const views = (['rates', 'timeline', 'bill', 'changes', 'audit'] as const).map((view) => (
    <a key={view} href={route.to(view, { ...here, on: VIEWS[view].ownDate ? undefined : on })}>
      {VIEWS[view].title}
    </a>
  ));
  return (
    <>
      <Subject title={`${stepName(step.step)}: ${summary.filing} · ${version.opening.title}`}>
        {isProposal && step.step === 'record' && <Badge of="proposed" />} Recorded on {date(recordedAt)}
        {by && ` by ${by}`}, up to position {position}. {step.reason} See <FilingLink filing={summary.filing} />.
      </Subject>
      <nav class="onward" aria-label="Open at this position">
        <span>Open at this position:</span>
        {views}
        <a href={route.to('compare', { ...cleared(POSITIONS), beforeAt: position, on })}>Compare with now</a>
      </nav>
      {days.length > 1 && route.get('on') === undefined && (
        <Tabs
          label="Its rates start on"
          caption
          tabs={days.toSorted().map((day) => [date(day), route.with({ day, page: undefined }), day === on])}
        />
      )}
      <MovingRates before={step.firstEvent - 1} after={position} on={on} isProposal={isProposal} />
    </>
  );
}

function Steps({ steps }: { steps: readonly Step[] }): VNode {
  const { route, api, position } = usePlace();
  // The address is ahead of the place while the next position loads.
  const at = Number(route.get('at') ?? position);
  const step = steps.findLast((each) => each.position <= at) ?? steps[0];
  const recorded = step && versionSteps(step.summary).findLast((each) => each.position <= step.position);
  const request = step && versionOf(api, step.summary, recorded);
  const asked = useAnswer(
    step &&
      request && {
        key: `${step.position} ${request.key}`,
        send: async (signal) => ({ step, version: await request.send(signal) }),
      },
  );
  if (!step) return <Empty title="No filings">None had been issued by then.</Empty>;
  return (
    <>
      <Stepper steps={steps} step={step} />
      <Answered asked={asked}>{(answer) => <StepAnswer {...answer} />}</Answered>
    </>
  );
}

/** A step is a position in the address, so every other view opens at it too. */
export default function ReplayView(): VNode {
  const asked = useAnswer(usePlace().api.get('filings', cleared(POSITIONS)));
  return (
    <Answered asked={asked} steady>
      {({ filings }) => {
        const steps = filings.flatMap((summary) => summary.history.map((step) => ({ ...step, summary })));
        return <Steps steps={steps.sort((a, b) => a.position - b.position)} />;
      }}
    </Answered>
  );
}
