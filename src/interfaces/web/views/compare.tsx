import type { VNode } from 'preact';
import type { Day } from '../../../../events/values/calendar';
import type { FilingSummary, Period } from '../answers';
import { ClassFields, KnowledgeFields, Tabs, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { Answered } from '../parts/states';
import { classQuery, serviceDay, usePlace } from '../place';
import { cleared, type Params, usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { isPending } from '../words';
import { Comparison, DayFields } from './compare/comparison';
import { Proposal } from './compare/proposal';

/** The last day before the period of `day` whose rates are vouched for, or failing that with any. */
function dayBefore(periods: readonly Period[], day: Day): Day {
  const earlier = periods.filter(({ to, certainty }) => to < day && certainty !== 'missing');
  return (earlier.findLast(({ certainty }) => certainty !== 'stale') ?? earlier.at(-1))?.to ?? day;
}

function TwoDates(): VNode {
  const place = usePlace();
  const { route, api } = place;
  const given = route.get('from');
  const to = route.get('to') ?? [serviceDay(place), given ?? ''].sort()[1] ?? '';
  // The timeline only suggests a date. Where it is refused, the comparison will be too, and will say why.
  const timeline = useAnswer(given ? undefined : api.get('timeline', { ...route.pick(['class']), to }));
  const from = given ?? (timeline.busy ? undefined : dayBefore(timeline.answer?.periods ?? [], to));
  usePinned(route, { from, to });
  const question = { ...classQuery(place), from, to };
  const asked = useAnswer(from ? api.get('diff', question) : undefined);
  return (
    <>
      <Toolbar>
        <ClassFields />
        <DayFields from={from} to={to} />
        <KnowledgeFields />
      </Toolbar>
      <Comparison asked={{ ...asked, busy: asked.busy || timeline.busy }} question={question} />
    </>
  );
}

function ThenAndNow(): VNode {
  const place = usePlace();
  const question = { ...classQuery(place), ...place.route.pick(['on', 'beforeAt']) };
  const asked = useAnswer(place.api.get('diff', question));
  return (
    <>
      <Toolbar>
        <ClassFields />
        <Entry type="date" label="Date" name="on" value={place.route.get('on')} />
        <KnowledgeFields />
      </Toolbar>
      <Comparison asked={asked} question={question} />
    </>
  );
}

function Modes({ open }: { open: readonly FilingSummary[] }): VNode | null {
  const { route } = usePlace();
  const [proposal, beforeAt] = [route.get('proposal'), route.get('beforeAt')];
  const newest = (open.findLast(({ status }) => isPending(status)) ?? open.at(-1))?.filing;
  const tab = (text: string, params: Params, isCurrent: boolean): [string, string, boolean] => [
    text,
    route.with(isCurrent ? {} : { ...cleared(['from', 'to', 'proposal', 'beforeAt']), ...params }),
    isCurrent,
  ];
  const tabs = [
    tab('Two dates', {}, (proposal ?? beforeAt) === undefined),
    ...(newest
      ? [tab('A proposal', { proposal: newest, ...cleared(['class', 'option']) }, proposal !== undefined)]
      : []),
    ...(beforeAt && !proposal ? [tab('Then and now', {}, true)] : []),
  ];
  return tabs.length > 1 ? <Tabs label="What to compare" tabs={tabs} /> : null;
}

export default function CompareView(): VNode {
  const { route, api } = usePlace();
  const asked = useAnswer(api.filingsIfAllowed());
  const proposal = route.get('proposal');
  return (
    <Answered asked={asked} steady>
      {({ filings }) => {
        const open = filings.filter(({ status }) => status !== 'approved');
        return (
          <>
            <Modes open={open} />
            {proposal ? <Proposal key={proposal} open={open} /> : route.get('beforeAt') ? <ThenAndNow /> : <TwoDates />}
          </>
        );
      }}
    </Answered>
  );
}
