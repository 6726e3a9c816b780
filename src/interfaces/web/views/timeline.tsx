import type { VNode } from 'preact';
import { periodComponents, type RatePeriod, ratePeriods } from '../../../features/overview/timeline-report';
import type { CitedCharge, CitedRate, FilingSummary, Period, Timeline } from '../answers';
import { StepChart } from '../charts/step-chart';
import { Afresh } from '../parts/afresh';
import { Badge, Cautions } from '../parts/assurance';
import { ClassFields, KnowledgeFields, Toolbar } from '../parts/controls';
import { Choice, Entry } from '../parts/fields';
import { Card, Subject } from '../parts/layout';
import { componentLabel } from '../parts/rates-answer';
import { BlocksView } from '../parts/report';
import { Answered, EstimateLink } from '../parts/states';
import { classQuery, serviceDay, usePlace } from '../place';
import { change, type Route } from '../route';
import { useAnswer } from '../use-answer';
import { className, date, days, money, standing, titled, unit } from '../words';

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

function chooseFocus(periods: readonly Period[], route: Route): Focus | undefined {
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

function FocusFields({ focus }: { focus: Focus }): VNode {
  const numbers = Array.from({ length: focus.blocks }, (_, at) => String(at + 1));
  return (
    <>
      <Choice
        label="Charge"
        name="charge"
        value={focus.charge.charge}
        choices={focus.charges.map((name) => [name, titled(name)])}
        onChange={(charge) => change({ charge, block: undefined, component: undefined })}
      />
      {focus.blocks > 1 && (
        <Choice
          label="Block"
          name="block"
          value={String(focus.block)}
          choices={numbers.map((it) => [it, `Block ${it}`])}
        />
      )}
      <Choice
        label="Component"
        name="component"
        value={focus.component}
        choices={[['', 'The whole rate'], ...focus.components]}
      />
    </>
  );
}

/** On a phone the chosen period's card is above the list, and may be out of sight. */
function showChosenPeriod({ target, currentTarget }: MouseEvent): void {
  if ((target as Element).closest('th a'))
    requestAnimationFrame(() => (currentTarget as Element).lastElementChild?.scrollIntoView({ block: 'nearest' }));
}

function TimelineAnswer({
  timeline,
  filings,
}: {
  timeline: Timeline;
  filings: readonly FilingSummary[];
}): VNode | null {
  const place = usePlace();
  const { periods } = timeline;
  const focus = chooseFocus(periods, place.route);
  if (!focus) return null;
  const steps = periods.map((period) => focusedRate(period, focus));
  const [on, wanted] = [serviceDay(place), place.route.get('component')];
  const chosen = steps.find(({ from, to }) => from <= on && on <= to) ?? steps.at(-1);
  const stale = periods.find(({ certainty }) => certainty === 'stale');
  const proposed = periods.flatMap(({ warnings }) => warnings).findLast(({ code }) => code === 'proposed');
  const message =
    `The stale periods, the first from ${date(stale?.from ?? '')}, come after a filing was due that is ` +
    'not on record. What was really charged may be far from the old figures.';
  const title = [
    `${titled(focus.charge.charge)} charge`,
    focus.blocks > 1 && `block ${focus.block}`,
    focus.component && focus.components.get(focus.component),
  ];
  const label = title.filter(Boolean).join(', ');
  return (
    <>
      <Subject title={className(timeline)}>{days(timeline.from, timeline.to)}</Subject>
      <Cautions warnings={[...(stale ? [{ code: 'stale', message }] : []), ...(proposed ? [proposed] : [])]} />
      {stale && <EstimateLink />}
      <Card title={label} note={unit(focus.charge.per)}>
        <Toolbar>
          <FocusFields focus={focus} />
        </Toolbar>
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
        <BlocksView
          blocks={[ratePeriods(steps, chosen, place.route.pick()), chosen && periodComponents(chosen)]}
          slots={{ component: componentLabel }}
        />
      </div>
    </>
  );
}

export default function TimelineView(): VNode {
  const place = usePlace();
  const { route, api } = place;
  const asked = useAnswer(api.get('timeline', { ...classQuery(place), ...route.pick(['from', 'to']) }));
  const filings = useAnswer(api.filingsIfAllowed());
  const counted = ['approved', ...(route.get('includeProposed') === 'true' ? ['proposed', 'suspended'] : [])];
  return (
    <>
      <Toolbar>
        <ClassFields />
        <Entry type="date" optional label="From (optional)" name="from" value={route.get('from')} />
        <Entry type="date" optional label="To (optional)" name="to" value={route.get('to')} />
        <KnowledgeFields />
      </Toolbar>
      <Answered asked={asked} remedy={<Afresh>Show all the years</Afresh>}>
        {(timeline) => (
          <Answered asked={filings}>
            {(all) => (
              <TimelineAnswer
                timeline={timeline}
                filings={all.filings.filter(({ status }) => counted.includes(status))}
              />
            )}
          </Answered>
        )}
      </Answered>
    </>
  );
}
