import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import { changedClasses, isRuleChange } from '../../../../../events/filings/change-values';
import type { Day } from '../../../../../events/values/calendar';
import type { FilingSummary, NamedClass } from '../../answers';
import { catalog, findClass, useStandIn } from '../../book';
import { Answered, useAnswer } from '../../parts/answer';
import { ClassFields, Question } from '../../parts/controls';
import { Field } from '../../parts/fields';
import { Empty, type Tab, Tabs } from '../../parts/layout';
import { RatesAnswer } from '../../parts/rates-answer';
import { asClasses, cleared, lastClass, OF_THE_CLASS, optionPairs, route, usePinned } from '../../route';
import { useRequest } from '../../use-request';
import { askVersion, firstDay, isPending, type Version } from '../../versions';
import { className, compareNames, date } from '../../words';
import { Comparison } from './comparison';

const OF_THE_COMPARISON = [...OF_THE_CLASS, 'from', 'to'];

interface Touched extends NamedClass {
  /** The days on which the proposal's changes to it first apply. */
  readonly days: readonly Day[];
  /** The options that it takes for any of them to apply. */
  readonly option: readonly string[];
}

/** A rule that names no class touches them all. */
function touchedBy({ opening, changes }: Version, effective: Day): Touched[] {
  const every = [...catalog.value.classes.map((each) => each.class), ...Object.keys(opening.classes)];
  const codes = (made: Change): readonly string[] => (changedClasses(made).length > 0 ? changedClasses(made) : every);
  return [...new Set(changes.flatMap(codes))].sort(compareNames).map((code) => {
    const own = changes.filter((made) => codes(made).includes(code));
    const telling = own.every(isRuleChange) ? own : own.filter((made) => !isRuleChange(made));
    const days = [...new Set(telling.map((made) => firstDay(made, effective)))].sort();
    const option = telling.every(({ when }) => when) ? optionPairs(telling[0]?.when) : [];
    return { ...findClass(code), ...opening.classes[code], days, option };
  });
}

function NewClass({ summary: { filing, status }, on }: { summary: FilingSummary; on: Day }): VNode {
  const asked = useAnswer('rates', isPending(status) && { ...asClasses(), on, includeProposed: 'true' });
  return (
    <>
      <p class="hindsight">
        This class is new in {filing}, so it has no approved rates to compare with.{' '}
        <a href={route.to('filings', { filing })}>See what the filing sets</a>
      </p>
      <Answered asked={asked}>{(rates) => <RatesAnswer rates={rates} />}</Answered>
    </>
  );
}

function Compared(props: { open: readonly FilingSummary[]; summary: FilingSummary; version: Version }): VNode {
  const { open, summary, version } = props;
  const { classes } = catalog.value;
  const touched = touchedBy(version, summary.effective);
  const usual = touched.find((each) => each.class === lastClass()) ?? touched[0];
  const code = route.get('class') ?? usual?.class ?? classes[0]?.class;
  const chosen = touched.find((each) => each.class === code);
  const approved = useAnswer('catalog', { includeProposed: undefined });
  const isNew = (each: NamedClass): boolean => approved.answer?.classes.every((it) => it.class !== each.class) ?? false;
  useStandIn({ ...catalog.value, classes: [...classes.filter((each) => !isNew(each)), ...touched.filter(isNew)] });
  const { days = [summary.effective] } = chosen ?? {};
  const day = days.includes(summary.effective) ? summary.effective : days[0];
  // With no days, the server chooses them as the command does.
  const [from, to] = [route.get('from'), route.get('to') ?? (day === summary.effective ? undefined : day)];
  const option = route.get('class') ? route.all('option') : chosen?.option;
  const question = { class: code, options: option, from, to, proposal: summary.filing };
  const isNewClass = chosen !== undefined && isNew(chosen);
  const asked = useAnswer('diff', !isNewClass && question);
  const answered = asked.busy ? undefined : asked.answer;
  // The earlier day is left to follow the later one, so that a new date is still compared with and without.
  usePinned({ class: code, ...(option?.length && { option }), to: answered?.to });
  const proposals = open.map(({ filing, title, status }) => [filing, `${filing} · ${title} (${status})`] as const);
  const classTabs = touched.map((each): Tab => [
    `${touched.length > 4 ? each.class : className(each.class, each.name)}${isNew(each) ? ' (new)' : ''}`,
    route.with({ ...cleared(OF_THE_COMPARISON), class: each.class, option: each.option }),
    each === chosen,
  ]);
  const dayTabs = days.map((each): Tab => [date(each), route.with({ from: undefined, to: each }), each === to]);
  return (
    <>
      <Question proposals={false}>
        <Field wide label="Proposal" name="proposal" choices={proposals} resets={[...OF_THE_COMPARISON, 'class']} />
        <ClassFields />
        <div class="break" />
        <Field type="date" label="From" name="from" value={from ?? answered?.from ?? day} />
        <Field type="date" label="To" name="to" value={to ?? answered?.to ?? day} />
      </Question>
      <Tabs label="Classes that it touches" caption tabs={classTabs} />
      {days.length > 1 && <Tabs label="Its changes start on" caption tabs={dayTabs} />}
      {isNewClass ? (
        <NewClass summary={summary} on={to ?? summary.effective} />
      ) : (
        <Comparison asked={{ ...asked, busy: asked.busy || approved.busy }} question={question} proposal={summary} />
      )}
    </>
  );
}

export function Proposal({ open }: { open: readonly FilingSummary[] }): VNode {
  const id = route.get('proposal');
  const summary = open.find(({ filing }) => filing === id);
  const asked = useRequest(summary && askVersion(summary));
  if (summary)
    return <Answered asked={asked} steady children={(version) => <Compared {...{ open, summary, version }} />} />;
  return (
    <Empty title="No such proposal">
      No filing “{id}” is proposed here. It may have been approved. <a href={route.to('filings')}>See the filings</a>
    </Empty>
  );
}
