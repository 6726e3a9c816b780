import type { VNode } from 'preact';
import { periodComponents, type RatePeriod, ratePeriods } from '../../../features/overview/timeline-report';
import { cautions, standing } from '../../../reports/report';
import type { CitedCharge, CitedRate, FilingSummary, Period, Timeline } from '../answers';
import { ask, together } from '../api';
import { serviceDay } from '../book';
import { StepChart } from '../charts/step-chart';
import { Afresh, Answered } from '../parts/answer';
import { ClassFields, Question } from '../parts/controls';
import { Field, Toolbar } from '../parts/fields';
import { Badge, Card, EstimateLink, Subject } from '../parts/layout';
import { ReportView } from '../parts/report';
import { oneClass, route } from '../route';
import { useRequest } from '../use-request';
import { filingsIfAllowed, isPending } from '../versions';
import { choices, className, date, days, money, phrase, titled, unit } from '../words';

/** Which of the class's rates is drawn. */
interface Focus {
  readonly charge: CitedCharge;
  readonly charges: readonly string[];
  /** Counts from 1. */
  readonly block: number;
  readonly blocks: number;
  readonly component: string | undefined;
  readonly components: ReadonlyMap<string, string>;
}

const withIncluded = (parts: readonly CitedRate[]): CitedRate[] =>
  parts.flatMap((part) => [
    part,
    ...withIncluded(part.includes ?? []).map((it) => ({ ...it, name: `${it.name}, inside ${part.name}` })),
  ]);

function chooseFocus(periods: readonly Period[]): Focus | undefined {
  const all = periods.toReversed().flatMap(({ charges }) => charges);
  const holding = all.filter(({ blocks }) =>
    withIncluded(blocks[0]?.components ?? []).some(({ component }) => component === route.get('component')),
  );
  const offered = holding.length > 0 ? holding : all;
  const onUsage = offered.find(({ per }) => !/^(month|day|m[dh]dv|unknown)/.test(per));
  const charge = all.find((it) => it.charge === route.get('charge')) ?? onUsage ?? offered[0];
  if (!charge) return undefined;
  const states = all.filter((each) => each.charge === charge.charge);
  const blocks = Math.max(...states.map((each) => each.blocks.length));
  const block = Math.max(1, Math.min(Number.parseInt(route.get('block') ?? '') || 1, blocks));
  const parts = states.flatMap((each) => withIncluded(each.blocks[block - 1]?.components ?? []));
  const components = new Map(parts.map(({ component, name }) => [component, name]));
  const component = [...components.keys()].find((each) => each === route.get('component'));
  return { charge, charges: [...new Set(all.map((each) => each.charge))], block, blocks, component, components };
}

function focusedRate({ charges, ...given }: Period, { charge, block, component }: Focus): RatePeriod {
  const period = { ...given, certainty: standing(given) };
  const { rate = null, components = [] } = charges.find((it) => it.charge === charge.charge)?.blocks[block - 1] ?? {};
  if (component === undefined) return { ...period, rate, parts: components };
  const parts = withIncluded(components).filter((part) => part.component === component);
  return { ...period, rate: parts[0]?.rate ?? null, parts };
}

function FocusFields({ charge, charges, block, blocks, component = '', components }: Focus): VNode {
  const resets = ['block', 'component'];
  const numbers = Array.from({ length: blocks }, (_, at) => [String(at + 1), `Block ${at + 1}`] as const);
  return (
    <Toolbar>
      <Field label="Charge" name="charge" value={charge.charge} choices={choices(charges)} resets={resets} />
      {blocks > 1 && <Field label="Block" name="block" value={String(block)} choices={numbers} />}
      <Field label="Component" name="component" value={component} blank="The whole rate" choices={[...components]} />
    </Toolbar>
  );
}

/** On a phone the chosen period's card is above the list, and may be out of sight. */
function showChosenPeriod({ target, currentTarget }: MouseEvent): void {
  if ((target as Element).closest('th a'))
    requestAnimationFrame(() => (currentTarget as Element).lastElementChild?.scrollIntoView({ block: 'nearest' }));
}

function TimelineAnswer({ timeline, filings }: { timeline: Timeline; filings: FilingSummary[] }): VNode | null {
  const { periods } = timeline;
  const focus = chooseFocus(periods);
  if (!focus) return null;
  const steps = periods.map((period) => focusedRate(period, focus));
  const [on, wanted] = [serviceDay(), route.get('component')];
  const chosen = steps.find(({ from, to }) => from <= on && on <= to) ?? steps.at(-1);
  const stale = periods.find(({ certainty }) => certainty === 'stale');
  const proposed = periods.flatMap(({ warnings }) => warnings).findLast(({ code }) => code === 'proposed');
  const message =
    `The stale periods, the first from ${date(stale?.from ?? '')}, come after a filing was due that is ` +
    'not on record. What was really charged may be far from the old figures.';
  const narrowed = [focus.blocks > 1 && `block ${focus.block}`, focus.components.get(focus.component ?? '')];
  const label = phrase([`${titled(focus.charge.charge)} charge`, ...narrowed], ', ');
  return (
    <>
      <Subject title={className(timeline.class, timeline.name)}>{days(timeline.from, timeline.to)}</Subject>
      <ReportView blocks={[stale && cautions([{ code: 'stale', message }]), proposed && cautions([proposed])]} />
      {stale && <EstimateLink />}
      <Card title={label} note={unit(focus.charge.per)}>
        <FocusFields {...focus} />
        {wanted !== undefined && focus.component === undefined && (
          <p class="hindsight" role="status">
            This rate has no component “{wanted}” in these years, so the whole rate is drawn.
          </p>
        )}
        {chosen && (
          <p class="readout" aria-live="polite">
            <strong>{chosen.rate === null ? 'No rate' : money(chosen.rate)}</strong> {days(chosen.from, chosen.to)}{' '}
            <Badge of={chosen.certainty} />
          </p>
        )}
        <StepChart label={label} steps={steps} chosen={chosen} filings={filings} />
      </Card>
      <div class="pair" onClick={showChosenPeriod}>
        <ReportView blocks={[ratePeriods(steps, chosen, route.pick()), chosen && periodComponents(chosen)]} />
      </div>
    </>
  );
}

export default function TimelineView(): VNode {
  const question = { ...oneClass(), ...route.pick(['from', 'to']) };
  const asked = useRequest(together(ask('timeline', question), filingsIfAllowed()));
  const counts = ({ status }: FilingSummary): boolean =>
    status === 'approved' || (route.get('includeProposed') === 'true' && isPending(status));
  return (
    <>
      <Question>
        <ClassFields />
        <Field type="date" optional label="From (optional)" name="from" />
        <Field type="date" optional label="To (optional)" name="to" />
      </Question>
      <Answered asked={asked} remedy={<Afresh>Show all the years</Afresh>}>
        {([timeline, { filings }]) => <TimelineAnswer timeline={timeline} filings={filings.filter(counts)} />}
      </Answered>
    </>
  );
}
