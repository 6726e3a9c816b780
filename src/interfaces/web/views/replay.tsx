import type { VNode } from 'preact';
import type { Day } from '../../../../events/values/calendar';
import { Tabs, Toolbar } from '../parts/controls';
import { Choice, Entry } from '../parts/fields';
import { Badge, Subject } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { usePlace } from '../place';
import { change, cleared, type Params, POSITIONS } from '../route';
import { together, useAnswer } from '../use-answer';
import { askVersion, versionSteps } from '../versions';
import { date } from '../words';
import { VIEW_NAMES, VIEWS } from '../views';
import { MovingRates } from './replay/moving-rates';
import { movingDays, type Step, listSteps } from './replay/steps';

const stepTo = ({ position }: Step): Params => ({ ...cleared([...POSITIONS, 'page', 'day']), at: position });

/** Every view that reads the book and proposes nothing, but for Compare, which has a link of its own. */
const ONWARD = VIEW_NAMES.filter(
  (view) => VIEWS[view].job !== 'Record' && !VIEWS[view].proposes && view !== 'replay' && view !== 'compare',
);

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
        choices={steps.map((it) => [String(it.position), it.title])}
        onChange={(at) => change({ ...stepTo(step), at })}
      />
      <div class="actions">
        {link('First', steps[0])}
        {link('Back', steps[index - 1])}
        {link('Forward', steps[index + 1])}
        {link('Last', steps.at(-1))}
      </div>
      <Entry type="date" optional label="Hold a date (optional)" name="on" />
    </Toolbar>
  );
}

/** `days` are those on which the step moves rates, or for one that cannot, the day of the step before. */
function StepAnswer({ step, days }: { step: Step; days: readonly Day[] }): VNode {
  const { route, today } = usePlace();
  const { ofFiling, filing, status, position, by, recordedAt } = step;
  const on = route.get('on') ?? route.get('day') ?? days[0] ?? today;
  const isProposal = ofFiling !== undefined && status !== 'approved';
  const first = ofFiling?.firstEvent ?? position;
  const here = { ...stepTo(step), ...(isProposal && { includeProposed: 'true' }) };
  return (
    <>
      <Subject title={step.title}>
        {isProposal && step.action === 'record' && <Badge of="proposed" />} Recorded on {date(recordedAt)}
        {by && ` by ${by}`}, at {first < position ? `positions ${first} to ${position}` : `position ${position}`}.{' '}
        {ofFiling?.reason}{' '}
        {filing
          ? ['See ', <a href={route.to('filings', { filing })}>{filing}</a>, '.']
          : 'A posting moves the accounts, and no rate.'}
      </Subject>
      <nav class="onward" aria-label="Open at this position">
        <span>Open at this position:</span>
        {ONWARD.map((view) => (
          <a key={view} href={route.to(view, { ...here, on: VIEWS[view].ownDate ? undefined : on })}>
            {VIEWS[view].title}
          </a>
        ))}
        <a href={route.to('compare', { ...cleared(POSITIONS), beforeAt: position, on })}>Compare with now</a>
      </nav>
      {ofFiling && days.length > 1 && route.get('on') === undefined && (
        <Tabs
          label="Its rates start on"
          caption
          tabs={days.toSorted().map((day) => [date(day), route.with({ day, page: undefined }), day === on])}
        />
      )}
      <MovingRates before={first - 1} after={position} on={on} isProposal={isProposal} />
    </>
  );
}

function Steps({ steps }: { steps: readonly Step[] }): VNode {
  const { route, api, position } = usePlace();
  // The address is ahead of the place while the next position loads.
  const at = Number(route.get('at') ?? position);
  const step = steps.findLast((each) => each.position <= at) ?? steps[0];
  // A posting or a document leaves the table on the day of the last step that could move it.
  const moving = step && steps.findLast((each) => each.ofFiling && each.position <= step.position);
  const recorded = moving?.about && versionSteps(moving.about).findLast((each) => each.position <= moving.position);
  const request = moving?.about && askVersion(api, moving.about, recorded);
  const asked = useAnswer(
    step && {
      key: `${step.position} ${request?.key}`,
      send: async (signal) => ({ step, days: moving && request ? movingDays(moving, await request.send(signal)) : [] }),
    },
  );
  const knownOn = route.get('knownOn');
  return (
    <>
      {knownOn && (
        <p class="hindsight">
          Steps that were not yet known on {date(knownOn)} are left out.{' '}
          <a href={route.with({ knownOn: undefined })}>Show every step</a>
        </p>
      )}
      {step ? <Stepper steps={steps} step={step} /> : <Empty title="No filings">None had been issued by then.</Empty>}
      <Answered asked={asked}>{(answer) => <StepAnswer {...answer} />}</Answered>
    </>
  );
}

/** A step is a position in the address, so every other view opens at it too. */
export default function ReplayView(): VNode {
  const { api } = usePlace();
  const asked = useAnswer(together(api.ask('commits', cleared(POSITIONS)), api.ask('filings', cleared(POSITIONS))));
  return (
    <Answered asked={asked} steady>
      {([{ commits }, { filings }]) => <Steps steps={listSteps(commits, filings)} />}
    </Answered>
  );
}
