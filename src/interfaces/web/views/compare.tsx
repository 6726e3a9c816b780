import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Day } from '../../../../events/values/calendar';
import type { FilingSummary } from '../../../features/filings/filing-summary';
import type { Period } from '../../../features/overview/periods';
import type { Diff, ExplainedChange } from '../../../features/rates/diff';
import { Waterfall } from '../charts/waterfall';
import { Badge, Cautions, Notes } from '../parts/assurance';
import { ClassFields, KnowledgeFields, ListTick, Tabs, Toolbar } from '../parts/controls';
import { Choice, Entry } from '../parts/fields';
import { Card, Subject, Tiles } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { afresh, classQuery, openingDay, usePlace } from '../place';
import { change, type Params } from '../route';
import { useAnswer } from '../use-answer';
import { className, date, money, quantity, signedMoney, titled } from '../words';
import { DemandFields, demandsOf } from './bill-form';

const SAMPLE_THERMS = '100';

function sidesOf({ from, to, proposals }: Diff): [string, string] {
  if (proposals.length === 0) return [`On ${date(from)}`, `On ${date(to)}`];
  return [`Approved, on ${date(from)}`, `With ${proposals.join(', ')}, on ${date(to)}`];
}

function RateChanges({ diff }: { diff: Diff }): VNode {
  const { route } = usePlace();
  const { changes } = diff;
  const chosen =
    changes.find(
      ({ charge, block }) => charge === route.get('charge') && String(block) === (route.get('block') ?? '1'),
    ) ?? changes.toSorted((a, b) => b.causes.length - a.causes.length)[0];
  if (!chosen) return <Empty title="No rate differs">Every charge of this class is the same on both sides.</Empty>;
  const nameOf = ({ charge, block }: ExplainedChange): string =>
    `${titled(charge)} charge${changes.some((it) => it.charge === charge && it.block > 1) ? `, block ${block}` : ''}`;
  const bound = (upTo: string | null): string => (upTo === null ? 'no limit' : `${quantity(upTo)} therms`);
  const [earlier, later] = sidesOf(diff);
  return (
    <>
      <Card title="Rates that differ" note={changes.length > 1 && 'Choose one to see its causes'}>
        <Table<ExplainedChange>
          label="Rates that differ"
          rows={changes}
          classOf={(row) => changes.length > 1 && row === chosen && 'chosen'}
          columns={[
            {
              title: 'Rate',
              cell: (row) => (
                <>
                  <a href={route.with({ charge: row.charge, block: row.block })}>{nameOf(row)}</a>
                  {row.upTo && (
                    <small>{`Its limit goes from ${bound(row.upTo.before)} to ${bound(row.upTo.after)}.`}</small>
                  )}
                </>
              ),
            },
            { title: 'Before', kind: 'figure', fold: 'labelled', cell: ({ before }) => money(before) },
            { title: 'After', kind: 'figure', fold: 'labelled', cell: ({ after }) => money(after) },
            { title: 'Change', kind: 'figure', cell: (row) => signedMoney(row.change) },
          ]}
        />
      </Card>
      <Card title={nameOf(chosen)} note={`${signedMoney(chosen.change)}, by cause`}>
        <Waterfall
          label="Causes of the rate's change"
          before={[earlier, chosen.before]}
          after={[later, chosen.after]}
          parts={chosen.parts}
          causes={chosen.causes}
        />
      </Card>
    </>
  );
}

/** Asked apart from the rates, which can be compared even where a bill cannot be priced. */
function BillChange({ question, rates }: { question: Params; rates: Diff }): VNode {
  const place = usePlace();
  const { route, api } = place;
  const [earlier, later] = [rates.from, rates.to].map((on) =>
    api.get('classes', { class: rates.class, option: route.all('option'), on }),
  );
  const sides = [useAnswer(earlier), useAnswer(later)];
  const charges = sides.flatMap(({ answer }) => answer?.classes[0]?.bill?.charges ?? []);
  const without = route.all('without');
  const therms = route.get('therms') ?? SAMPLE_THERMS;
  const asked = useAnswer(api.get('diff', { ...question, ...route.pick(['mddv', 'mhdv']), therms, without }));
  const inTheWay = charges.filter(({ known, per }) => !known || per === asked.problem?.field);
  const omissible = new Set([...inTheWay.map(({ charge }) => charge), ...without]);
  return (
    <Card title="A month's bill" note="in normal weather, by cause">
      <Toolbar>
        <Entry
          type="figure"
          label="Therms a month"
          name="therms"
          value={therms}
          invalid={asked.problem?.field === 'therms'}
        />
        <DemandFields demands={demandsOf(charges, route, asked.problem)} problem={asked.problem} />
        {[...omissible].map((charge) => (
          <ListTick key={charge} label={`Leave out ${charge}`} name="without" value={charge} />
        ))}
        <button>Compare</button>
      </Toolbar>
      <Answered asked={asked}>
        {(diff) => {
          const { bill, warnings } = diff;
          const [before, after] = sidesOf(diff);
          const more = warnings.filter(({ code }) => !rates.warnings.some((each) => each.code === code));
          return (
            bill && (
              <>
                <Cautions warnings={more} />
                <Tiles
                  tiles={[
                    [before, money(bill.before)],
                    [after, money(bill.after)],
                    ['Change', signedMoney(bill.change), `for ${quantity(bill.therms)} therms`],
                  ]}
                />
                <Waterfall
                  label="Causes of the bill's change"
                  before={[before, bill.before]}
                  after={[after, bill.after]}
                  parts={bill.parts}
                />
                <Notes warnings={more} />
              </>
            )
          );
        }}
      </Answered>
    </Card>
  );
}

/** The last day before the period of `day` whose rates are vouched for, or failing that with any. */
function dayBefore(periods: readonly Period[], day: Day): Day {
  const earlier = periods.filter(({ to, certainty }) => to < day && certainty !== 'missing');
  return (earlier.findLast(({ certainty }) => certainty !== 'stale') ?? earlier.at(-1))?.to ?? day;
}

function Comparison({ periods, filings }: { periods: readonly Period[]; filings: readonly FilingSummary[] }): VNode {
  const place = usePlace();
  const { route, api, today, rateClass } = place;
  const open = filings.filter(({ status }) => status !== 'approved');
  const proposal = route.get('proposal');
  const effective = open.find(({ filing }) => filing === proposal)?.effective ?? today;
  const usual = proposal === undefined ? openingDay(place) : today;
  const from = route.get('from') ?? (proposal === undefined ? dayBefore(periods, route.get('to') ?? usual) : today);
  const to = route.get('to') ?? [proposal === undefined ? usual : effective, from].sort()[1];
  const question = { ...classQuery(place), from, to, proposal };
  const asked = useAnswer(api.get('diff', question));
  const noDates = { from: undefined, to: undefined };
  const newest = open.findLast(({ status }) => status === 'proposed' || status === 'suspended') ?? open.at(-1);
  return (
    <>
      {newest && (
        <Tabs
          label="What to compare"
          tabs={[
            ['Two dates', route.with({ ...noDates, proposal: undefined }), proposal === undefined],
            [
              'A proposal against today',
              route.with({ ...noDates, proposal: proposal ?? newest.filing }),
              proposal !== undefined,
            ],
          ]}
        />
      )}
      <Toolbar>
        <ClassFields />
        {proposal !== undefined && (
          <Choice
            wide
            label="Proposal"
            name="proposal"
            value={proposal}
            choices={open.map(({ filing, title, status }) => [filing, `${filing} · ${title} (${status})`])}
            onChange={(filing) => change({ proposal: filing, to: undefined })}
          />
        )}
        <Entry
          type="date"
          label="From"
          name="from"
          value={from}
          onChange={(day, replace) => change({ from: day, to }, replace)}
        />
        <Entry
          type="date"
          label="To"
          name="to"
          value={to}
          onChange={(day, replace) => change({ from, to: day }, replace)}
        />
        <KnowledgeFields proposals={proposal === undefined} />
      </Toolbar>
      <Answered asked={asked} remedy={<a href={afresh(place)}>Compare the latest change</a>}>
        {(diff) => (
          <>
            <Subject title={className(diff.class === rateClass.class ? rateClass : { ...diff, name: diff.class })}>
              {diff.proposals.length > 0
                ? `proposal ${diff.proposals.join(', ')} against the approved rates`
                : `${date(diff.from)} against ${date(diff.to)}`}{' '}
              <Badge of={diff.certainty} />
            </Subject>
            <Cautions warnings={diff.warnings} />
            <RateChanges diff={diff} />
            <BillChange question={question} rates={diff} />
            <Notes warnings={diff.warnings} />
          </>
        )}
      </Answered>
    </>
  );
}

export default function CompareView(): VNode {
  const place = usePlace();
  const filings = useAnswer(place.api.get('filings'));
  const timeline = useAnswer(place.api.get('timeline', { class: place.rateClass.class }));
  // The timeline only suggests dates. Where it is refused, the comparison will be too, and will say why.
  const periods = timeline.answer?.periods ?? [];
  const started = useRef(false);
  started.current ||= !timeline.busy;
  const asked = {
    ...filings,
    answer: started.current ? filings.answer : undefined,
    busy: filings.busy || timeline.busy,
  };
  return (
    <Answered asked={asked} steady>
      {(all) => <Comparison periods={periods} filings={all.filings} />}
    </Answered>
  );
}
