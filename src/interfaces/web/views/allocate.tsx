import type { VNode } from 'preact';
import { KINDS } from '../../../../events/filings/kinds';
import type { Answers } from '../../../features/operations';
import { Toolbar } from '../parts/controls';
import { Choice, Entry } from '../parts/fields';
import { Card, Shortened } from '../parts/layout';
import { Empty } from '../parts/states';
import { Table } from '../parts/table';
import { classOf, usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { blockName, className, kindName, money, quantity, titled, usageUnit } from '../words';
import { ForecastField, LABELS, METHODS, More, useBound, useCaseInputs } from './rate-case/forecast';
import { Proposal, Saved } from './rate-case/proposal';
import { Worked } from './rate-case/worked';

const OWN_LABELS = { ...LABELS, amount: 'Amount a year' };

/** What stands in the proposal until the form says otherwise. */
const USUAL = { number: 'new-1', component: 'new-adjustment', sheet: 'unknown' };

function Rates({ rates, amount, grossedUp, collected, leftOver }: Answers['allocate']): VNode {
  const place = usePlace();
  const name = ({ class: code, block }: (typeof rates)[number]): VNode => {
    const blocks = rates.filter((each) => each.class === code);
    return (
      <>
        {className(classOf(place, code))}
        {blocks.length > 1 && <small>{blockName(blocks, block - 1)}</small>}
      </>
    );
  };
  return (
    <Card
      title="The new rates"
      note={`${money(amount)} is ${money(grossedUp)} grossed up. They collect ${money(collected)}, which leaves ${money(leftOver)}.`}
    >
      <Shortened rows={rates}>
        {(rows) => (
          <Table
            label="The new rates"
            rows={rows}
            columns={[
              { title: 'Class', cell: name },
              {
                title: `${titled(usageUnit())} a year`,
                kind: 'figure',
                fold: 'labelled',
                cell: (it) => quantity(it.therms),
              },
              { title: 'Rate', kind: 'figure', cell: ({ rate }) => money(rate) },
              { title: 'Collects', kind: 'figure', fold: 'labelled', cell: (it) => money(it.collected) },
            ]}
          />
        )}
      </Shortened>
    </Card>
  );
}

function AllocationForm(): VNode {
  const bind = useBound();
  return (
    <Toolbar upright>
      <ForecastField />
      <Entry type="text" label={OWN_LABELS.amount} hint="A credit is negative" {...bind('amount')} />
      <Entry type="figure" label={LABELS.revenueSensitive} hint="0 for none" {...bind('revenueSensitive')} />
      <Choice wide label="Method" choices={METHODS} {...bind('method', 'equal-cent')} />
      <Entry type="date" label={LABELS.effective} {...bind('effective')} />
      <Entry type="text" label="Classes" hint="By default, all" {...bind('classes')} />
      <fieldset>
        <legend>The proposal</legend>
        <Entry type="text" label={LABELS.filing} {...bind('number', USUAL.number)} />
        <Entry type="text" label="Sheet" {...bind('sheet')} />
        <Entry
          wide
          type="text"
          label="Component"
          hint="A new name, or one to renew"
          {...bind('component', USUAL.component)}
        />
        <Entry wide type="text" label="Title" {...bind('title')} />
      </fieldset>
      <More names={['issued', 'until', 'weighOn', 'decimals', 'kind']}>
        <Entry type="date" optional label={LABELS.issued} {...bind('issued')} />
        <Entry type="date" optional label={LABELS.until} {...bind('until')} />
        <Entry type="date" optional label="Weigh by the rates of" {...bind('weighOn')} />
        <Entry type="figure" label="Decimals" {...bind('decimals', '5')} />
        <Choice
          wide
          label="Kind"
          choices={[['', 'As the component is, or an amortization'], ...KINDS.map((it) => [it, kindName(it)] as const)]}
          {...bind('kind')}
        />
      </More>
    </Toolbar>
  );
}

export default function AllocateView(): VNode {
  const { route, today } = usePlace();
  const { api, determinants, without } = useCaseInputs();
  usePinned(route, { effective: today });
  const given = (...names: string[]): object => Object.fromEntries(names.map((name) => [name, route.get(name)]));
  const [saved, filing, effective] = [route.get('saved'), route.get('number') ?? USUAL.number, route.get('effective')];
  const terms = {
    filing,
    component: route.get('component') ?? USUAL.component,
    sheet: route.get('sheet') ?? USUAL.sheet,
  };
  const fields = {
    ...{ determinants, without, method: route.get('method') ?? 'equal-cent', on: route.get('weighOn') ?? effective },
    ...given('amount', 'revenueSensitive', 'classes', 'decimals'),
    proposal: { ...terms, ...given('title', 'kind', 'effective', 'issued', 'until') },
  };
  const isReady = determinants && route.get('amount') && route.get('revenueSensitive') && saved !== filing;
  const asked = useAnswer(isReady ? api.post('allocate', fields) : undefined);
  if (saved === filing) return <Saved filing={filing} />;
  return (
    <div class="calculator long">
      <AllocationForm />
      {isReady ? (
        <Worked asked={asked} labels={{ ...OWN_LABELS, on: 'Weigh by the rates of' }}>
          {(answer) =>
            answer.proposal && (
              <Proposal filing={filing} proposal={answer.proposal} warnings={answer.warnings} isOutdated={asked.busy}>
                <Rates {...answer} />
              </Proposal>
            )
          }
        </Worked>
      ) : (
        <Empty title="Share an amount among the classes">
          Choose a forecast, and enter the amount and the revenue-sensitive percentage.
        </Empty>
      )}
    </div>
  );
}
