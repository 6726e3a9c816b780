import type { VNode } from 'preact';
import type { Day } from '../../../../events/values/calendar';
import type { FilingSummary, Period } from '../answers';
import { serviceDay } from '../book';
import { Answered, useAnswer } from '../parts/answer';
import { ClassFields, Question } from '../parts/controls';
import { Field } from '../parts/fields';
import { type Tab, Tabs } from '../parts/layout';
import { cleared, oneClass, type Params, route, usePinned } from '../route';
import { useRequest } from '../use-request';
import { filingsIfAllowed, isPending } from '../versions';
import { Comparison } from './compare/comparison';
import { Proposal } from './compare/proposal';

/** The last day before the period of `day` whose rates are vouched for, or failing that with any. */
function dayBefore(periods: readonly Period[], day: Day): Day {
  const earlier = periods.filter(({ to, certainty }) => to < day && certainty !== 'missing');
  return (earlier.findLast(({ certainty }) => certainty !== 'stale') ?? earlier.at(-1))?.to ?? day;
}

/** Compares two dates, or with `beforeAt`, one date as the book had it then and as it has it now. */
function TwoSides(): VNode {
  const [given, beforeAt] = [route.get('from'), route.get('beforeAt')];
  const to = route.get('to') ?? [serviceDay(), given ?? ''].sort()[1] ?? '';
  // The timeline only suggests a date. Where it is refused, the comparison will be too, and will say why.
  const timeline = useAnswer('timeline', !given && !beforeAt && { class: route.get('class'), to });
  const from = given ?? (timeline.busy ? undefined : dayBefore(timeline.answer?.periods ?? [], to));
  usePinned(beforeAt ? {} : { from, to });
  const question = { ...oneClass(), ...(beforeAt ? { beforeAt, on: route.get('on') } : { from, to }) };
  const asked = useAnswer('diff', from !== undefined && question);
  return (
    <>
      <Question>
        <ClassFields />
        <Field type="date" label={beforeAt ? 'Date' : 'From'} name={beforeAt ? 'on' : 'from'} />
        {!beforeAt && <Field type="date" label="To" name="to" />}
      </Question>
      <Comparison asked={{ ...asked, busy: asked.busy || timeline.busy }} question={question} />
    </>
  );
}

function modes(open: readonly FilingSummary[]): VNode | false {
  const [proposal, beforeAt] = [route.get('proposal'), route.get('beforeAt')];
  const newest = (open.findLast(({ status }) => isPending(status)) ?? open.at(-1))?.filing;
  const tab = (text: string, params: Params, isCurrent: boolean): Tab => {
    const href = route.with(isCurrent ? {} : { ...cleared(['from', 'to', 'proposal', 'beforeAt']), ...params });
    return [text, href, isCurrent];
  };
  const tabs = [tab('Two dates', {}, !proposal && !beforeAt)];
  if (newest) tabs.push(tab('A proposal', { proposal: newest, ...cleared(['class', 'option']) }, Boolean(proposal)));
  if (beforeAt && !proposal) tabs.push(tab('Then and now', {}, true));
  return tabs.length > 1 && <Tabs label="What to compare" tabs={tabs} />;
}

export default function CompareView(): VNode {
  const asked = useRequest(filingsIfAllowed());
  const open = asked.answer?.filings.filter(({ status }) => status !== 'approved') ?? [];
  const proposal = route.get('proposal');
  return (
    <Answered asked={asked} steady>
      {() => [modes(open), proposal ? <Proposal key={proposal} open={open} /> : <TwoSides />]}
    </Answered>
  );
}
