import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import { changedClasses, isRuleChange } from '../../../../../events/filings/change-values';
import type { Day } from '../../../../../events/values/calendar';
import type { FilingSummary, NamedClass } from '../../answers';
import { ClassFields, KnowledgeFields, Tabs, Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import { RatesAnswer } from '../../parts/rates-answer';
import { Answered, Empty } from '../../parts/states';
import { asClasses, findClass, optionPairs, type Place, PlaceContext, usePlace } from '../../place';
import { change, cleared, lastClass, OF_THE_CLASS, usePinned } from '../../route';
import { useAnswer } from '../../use-answer';
import { firstDay, askVersion, isPending, type Version } from '../../versions';
import { className, compareNames, date } from '../../words';
import { Comparison } from './comparison';

interface Touched extends NamedClass {
  /** The days on which the proposal's changes to it first apply. */
  readonly days: readonly Day[];
  /** The options that it takes for any of them to apply. */
  readonly option: readonly string[];
}

/** A rule that names no class touches them all. */
function touchedBy(place: Place, { opening, changes }: Version, effective: Day): Touched[] {
  const every = [...place.classes.map((each) => each.class), ...Object.keys(opening.classes)];
  const touchedCodes = (made: Change): readonly string[] =>
    changedClasses(made).length > 0 ? changedClasses(made) : every;
  const all = changes.map((each) => each.change);
  return [...new Set(all.flatMap(touchedCodes))].sort(compareNames).map((code) => {
    const own = all.filter((made) => touchedCodes(made).includes(code));
    const telling = own.some((made) => !isRuleChange(made)) ? own.filter((made) => !isRuleChange(made)) : own;
    const days = [...new Set(telling.map((made) => firstDay(made, effective)))].sort();
    const option = telling.every(({ when }) => when) ? optionPairs(telling[0]?.when) : [];
    return { ...findClass(place, code), ...opening.classes[code], days, option };
  });
}

function NewClass({ summary, on }: { summary: FilingSummary; on: Day }): VNode {
  const place = usePlace();
  const { filing, status } = summary;
  const question = { ...asClasses(place.route), on, includeProposed: 'true' };
  const asked = useAnswer(isPending(status) && place.api.ask('rates', question));
  return (
    <>
      <p class="hindsight">
        This class is new in {filing}, so it has no approved rates to compare with.{' '}
        <a href={place.route.to('filings', { filing })}>See what the filing sets</a>
      </p>
      <Answered asked={asked}>{(rates) => <RatesAnswer rates={rates} />}</Answered>
    </>
  );
}

function Compared(props: { open: readonly FilingSummary[]; summary: FilingSummary; version: Version }): VNode {
  const { open, summary, version } = props;
  const place = usePlace();
  const { route, api } = place;
  const touched = touchedBy(place, version, summary.effective);
  const usual = touched.find((each) => each.class === lastClass()) ?? touched[0];
  const code = route.get('class') ?? usual?.class ?? place.classes[0]?.class;
  const chosen = touched.find((each) => each.class === code);
  const approved = useAnswer(api.ask('catalog', { includeProposed: undefined }));
  const isNew = (each: NamedClass): boolean => approved.answer?.classes.every((it) => it.class !== each.class) ?? false;
  const { days = [summary.effective] } = chosen ?? {};
  const day = days.includes(summary.effective) ? summary.effective : days[0];
  // With no days, the server chooses them as the command does.
  const [from, to] = [route.get('from'), route.get('to') ?? (day === summary.effective ? undefined : day)];
  const option = route.get('class') ? route.all('option') : chosen?.option;
  const question = { class: code, options: option, from, to, proposal: summary.filing };
  const isNewClass = chosen !== undefined && isNew(chosen);
  const asked = useAnswer(!isNewClass && api.ask('diff', question));
  const answered = asked.busy ? undefined : asked.answer;
  // The earlier day is left to follow the later one, so that a new date is still compared with and without.
  usePinned(route, { class: code, ...(option?.length && { option }), to: answered?.to });
  const classes = [...place.classes.filter((each) => !isNew(each)), ...touched.filter(isNew)];
  const fresh = cleared([...OF_THE_CLASS, 'from', 'to']);
  return (
    <PlaceContext.Provider value={{ ...place, classes }}>
      <Toolbar>
        <Choice
          wide
          label="Proposal"
          name="proposal"
          choices={open.map(({ filing, title, status }) => [filing, `${filing} · ${title} (${status})`])}
          onChange={(proposal) => change({ ...fresh, class: undefined, proposal })}
        />
        <ClassFields />
        <div class="break" />
        <Entry type="date" label="From" name="from" value={from ?? answered?.from ?? day} />
        <Entry type="date" label="To" name="to" value={to ?? answered?.to ?? day} />
        <KnowledgeFields proposals={false} />
      </Toolbar>
      <Tabs
        label="Classes that it touches"
        caption
        tabs={touched.map((each) => [
          `${touched.length > 4 ? each.class : className(each)}${isNew(each) ? ' (new)' : ''}`,
          route.with({ ...fresh, class: each.class, option: each.option }),
          each === chosen,
        ])}
      />
      {days.length > 1 && (
        <Tabs
          label="Its changes start on"
          caption
          tabs={days.map((each) => [date(each), route.with({ from: undefined, to: each }), each === to])}
        />
      )}
      {isNewClass ? (
        <NewClass summary={summary} on={to ?? summary.effective} />
      ) : (
        <Comparison asked={{ ...asked, busy: asked.busy || approved.busy }} question={question} proposal={summary} />
      )}
    </PlaceContext.Provider>
  );
}

export function Proposal({ open }: { open: readonly FilingSummary[] }): VNode {
  const { route, api } = usePlace();
  const id = route.get('proposal');
  const summary = open.find(({ filing }) => filing === id);
  const asked = useAnswer(summary && askVersion(api, summary));
  if (!summary) {
    return (
      <Empty title="No such proposal">
        No filing “{id}” is proposed here. It may have been approved. <a href={route.to('filings')}>See the filings</a>
      </Empty>
    );
  }
  return (
    <Answered asked={asked} steady>
      {(version) => <Compared {...{ open, summary, version }} />}
    </Answered>
  );
}
