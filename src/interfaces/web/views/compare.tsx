import type { VNode } from 'preact';
import type { Day } from '../../../../events/values/calendar';
import type { FilingSummary, Period } from '../answers';
import { filingsIfAllowed } from '../api';
import { ClassFields, KnowledgeFields, type Tab, Tabs, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { Answered } from '../parts/states';
import { oneClass, serviceDay, usePlace } from '../place';
import { cleared, type Params, type Route, usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { isPending } from '../versions';
import { Comparison } from './compare/comparison';
import { Proposal } from './compare/proposal';

/** The last day before the period of `day` whose rates are vouched for, or failing that with any. */
function dayBefore(periods: readonly Period[], day: Day): Day {
  const earlier = periods.filter(({ to, certainty }) => to < day && certainty !== 'missing');
  return (earlier.findLast(({ certainty }) => certainty !== 'stale') ?? earlier.at(-1))?.to ?? day;
}

/** Compares two dates, or with `beforeAt`, one date as the book had it then and as it has it now. */
function TwoSides(): VNode {
  const place = usePlace();
  const { route, api } = place;
  const [given, beforeAt] = [route.get('from'), route.get('beforeAt')];
  const to = route.get('to') ?? [serviceDay(place), given ?? ''].sort()[1] ?? '';
  // The timeline only suggests a date. Where it is refused, the comparison will be too, and will say why.
  const timeline = useAnswer(!given && !beforeAt && api.ask('timeline', { class: route.get('class'), to }));
  const from = given ?? (timeline.busy ? undefined : dayBefore(timeline.answer?.periods ?? [], to));
  usePinned(route, beforeAt ? {} : { from, to });
  const question = { ...oneClass(route), ...(beforeAt ? { beforeAt, on: route.get('on') } : { from, to }) };
  const asked = useAnswer(from && api.ask('diff', question));
  return (
    <>
      <Toolbar>
        <ClassFields />
        <Entry type="date" label={beforeAt ? 'Date' : 'From'} name={beforeAt ? 'on' : 'from'} />
        {!beforeAt && <Entry type="date" label="To" name="to" />}
        <KnowledgeFields />
      </Toolbar>
      <Comparison asked={{ ...asked, busy: asked.busy || timeline.busy }} question={question} />
    </>
  );
}

function modes(route: Route, open: readonly FilingSummary[]): VNode | false {
  const [proposal, beforeAt] = [route.get('proposal'), route.get('beforeAt')];
  const newest = (open.findLast(({ status }) => isPending(status)) ?? open.at(-1))?.filing;
  const tab = (text: string, params: Params, isCurrent: boolean): Tab => {
    const href = route.with(isCurrent ? {} : { ...cleared(['from', 'to', 'proposal', 'beforeAt']), ...params });
    return [text, href, isCurrent];
  };
  const tabs = [tab('Two dates', {}, (proposal ?? beforeAt) === undefined)];
  if (newest)
    tabs.push(tab('A proposal', { proposal: newest, ...cleared(['class', 'option']) }, proposal !== undefined));
  if (beforeAt && !proposal) tabs.push(tab('Then and now', {}, true));
  return tabs.length > 1 && <Tabs label="What to compare" tabs={tabs} />;
}

export default function CompareView(): VNode {
  const { route, api } = usePlace();
  const proposal = route.get('proposal');
  return (
    <Answered asked={useAnswer(filingsIfAllowed(api))} steady>
      {({ filings }) => {
        const open = filings.filter(({ status }) => status !== 'approved');
        return [modes(route, open), proposal ? <Proposal key={proposal} open={open} /> : <TwoSides />];
      }}
    </Answered>
  );
}
