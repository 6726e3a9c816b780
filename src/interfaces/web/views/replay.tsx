import type { VNode } from 'preact';
import type { Day } from '../../../../events/values/calendar';
import { stepReport } from '../../../features/log/step-report';
import type { ClassRates } from '../answers';
import { ask, orElse, type Request, together } from '../api';
import { catalog, today } from '../book';
import { Answered } from '../parts/answer';
import { Switch } from '../parts/controls';
import { Field, Toolbar } from '../parts/fields';
import { Badge, Empty, EstimateLink, Subject, type Tab, Tabs } from '../parts/layout';
import { ANY_POSITION, cleared, type Params, POSITIONS, route } from '../route';
import { useRequest } from '../use-request';
import { VIEW_NAMES, VIEWS } from '../views';
import { date } from '../words';
import { askMovingDays, listSteps, type Step } from './replay/steps';

const OF_THE_STEP = [...POSITIONS, 'page', 'day'];
const stepTo = ({ position }: Step): Params => ({ ...cleared(OF_THE_STEP), at: position });

/** Every view that reads the book and proposes nothing, but for Compare, which has a link of its own. */
const ONWARD = VIEW_NAMES.filter(
  (view) => VIEWS[view].job !== 'Record' && !VIEWS[view].proposes && view !== 'replay' && view !== 'compare',
);

function stepper(steps: readonly Step[], step: Step): VNode {
  const index = steps.indexOf(step);
  const label = `Step ${index + 1} of ${steps.length}`;
  const choices = steps.map((it) => [String(it.position), it.title] as const);
  const links = Object.entries({ First: 0, Back: index - 1, Forward: index + 1, Last: steps.length - 1 });
  return (
    <Toolbar>
      <Field wide label={label} name="at" value={String(step.position)} choices={choices} resets={OF_THE_STEP} />
      <div class="actions">
        {links.map(([text, to]) => (
          <a class="button" href={route.with(stepTo(steps[to] ?? step))} aria-disabled={!steps[to] || to === index}>
            {text}
          </a>
        ))}
      </div>
      <Field type="date" optional label="Hold a date (optional)" name="on" />
    </Toolbar>
  );
}

/** The rate table on one day, at the positions on each side of a step. */
function MovingRates(props: { before: number; after: number; on: Day; isProposal: boolean }): VNode {
  const { before, after, on, isProposal } = props;
  const question = { on, ...(isProposal && { includeProposed: 'true' }), ...ANY_POSITION };
  // A day with no rates is an empty table here, since a step may be what gives it some.
  const side = (at: number): Request<{ classes: readonly ClassRates[] }> => {
    const request = ask('rates', { ...question, at, allowStale: 'true' });
    return orElse(request, { classes: [] }, ({ code }) => at === 0 || code === 'no-rates');
  };
  const asked = useRequest(together(side(before), side(after)));
  const [allowStale, isWhole] = [route.get('allowStale') === 'true', route.get('whole') === 'true'];
  const shown = { on, isProposal, allowStale, isWhole, afterStep: { ...question, option: undefined, at: after } };
  const hasStale = asked.answer?.some(({ classes }) => classes.some(({ certainty }) => certainty === 'stale'));
  const whole = [<Switch label="Show the whole rate table" name="whole" />, hasStale && <EstimateLink />];
  return (
    <Answered asked={asked} report={([was, is]) => stepReport(was.classes, is.classes, shown)} slots={{ whole }} />
  );
}

/** `days` are those on which the step moves rates, or for one that cannot, the day of the step before. */
function stepAnswer({ step, days }: { step: Step; days: readonly Day[] }): VNode {
  const { ofFiling, filing, status, position, by, recordedAt } = step;
  const on = route.get('on') ?? route.get('day') ?? days[0] ?? today();
  const isProposal = ofFiling !== undefined && status !== 'approved';
  const first = ofFiling?.firstEvent ?? position;
  const here = { ...stepTo(step), ...(isProposal && { includeProposed: 'true' }) };
  const tabs = days.toSorted().map((day): Tab => [date(day), route.with({ day, page: undefined }), day === on]);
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
          <a href={route.to(view, { ...here, on: VIEWS[view].ownDate ? undefined : on })}>{VIEWS[view].title}</a>
        ))}
        <a href={route.to('compare', { ...ANY_POSITION, beforeAt: position, on })}>Compare with now</a>
      </nav>
      {ofFiling && days.length > 1 && !route.get('on') && <Tabs label="Its rates start on" caption tabs={tabs} />}
      <MovingRates before={first - 1} after={position} on={on} isProposal={isProposal} />
    </>
  );
}

function Steps({ steps }: { steps: readonly Step[] }): VNode {
  // The address is ahead of the catalog while the next position loads.
  const at = Number(route.get('at') ?? catalog.value.position);
  const step = steps.findLast((each) => each.position <= at) ?? steps[0];
  const knownOn = route.get('knownOn');
  return (
    <>
      {knownOn && (
        <p class="hindsight">
          Steps that were not yet known on {date(knownOn)} are left out.{' '}
          <a href={route.with({ knownOn: undefined })}>Show every step</a>
        </p>
      )}
      {step ? stepper(steps, step) : <Empty title="No filings">None had been issued by then.</Empty>}
      <Answered asked={useRequest(step && askMovingDays(steps, step))}>{stepAnswer}</Answered>
    </>
  );
}

/** A step is a position in the address, so every other view opens at it too. */
export default function ReplayView(): VNode {
  return (
    <Answered asked={useRequest(together(ask('commits', ANY_POSITION), ask('filings', ANY_POSITION)))} steady>
      {([{ commits }, { filings }]) => <Steps steps={listSteps(commits, filings)} />}
    </Answered>
  );
}
