import type { VNode } from 'preact';
import { billDifference, comparedSides, rateDifferences } from '../../../../features/rates/diff-report';
import { type Blocks, cautions, notes, slotBlock, standing } from '../../../../reports/report';
import { rateClass } from '../../../../reports/text';
import type { Diff, FilingSummary } from '../../answers';
import { WATERFALL } from '../../charts/waterfall';
import { Afresh } from '../../parts/afresh';
import { Switch, Toolbar } from '../../parts/controls';
import { Entry } from '../../parts/fields';
import { useForm } from '../../parts/form';
import { Card } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { Answered, EstimateLink } from '../../parts/states';
import { usePlace } from '../../place';
import type { Params } from '../../route';
import { type Asked, useAnswer } from '../../use-answer';
import { isPending } from '../../versions';
import { titled, usageUnit } from '../../words';
import { neededDemands } from '../bill/request';

const SAMPLE_USAGE = '100';

/** Asked apart from the rates, which can be compared even where a bill cannot be priced. */
function BillChange({ question, rates }: { question: Params; rates: Diff }): VNode {
  const { route, api } = usePlace();
  const sides = [rates.from, rates.to].map((on) =>
    useAnswer(api.ask('classes', { classes: rates.class, options: route.all('option'), on })),
  );
  const charges = sides.flatMap(({ answer }) => answer?.classes[0]?.bill?.charges ?? []);
  const form = useForm('diff');
  const without = route.all('without');
  const therms = route.get('therms') ?? SAMPLE_USAGE;
  const asked = useAnswer(api.ask('diff', { ...question, ...route.pick(['mddv', 'mhdv']), therms, without }));
  const label = `${usageUnit().replace('therms', 'Therms')} a month`;
  const inTheWay = charges.filter(({ known, per }) => !known || per === asked.problem?.field);
  const omissible = new Set([...inTheWay.map(({ charge }) => charge), ...without]);
  return (
    <Card title="A month's bill" note="in normal weather, by cause">
      <Toolbar>
        <Entry type="figure" label={label} name="therms" value={therms} invalid={asked.problem?.field === 'therms'} />
        {form.fields(neededDemands(charges, route, [asked.problem?.field]).join(' '), asked.problem)}
        {[...omissible].map((charge) => (
          <Switch key={charge} label={`Leave out ${titled(charge).toLowerCase()}`} name="without" value={charge} />
        ))}
        <button>Compare</button>
      </Toolbar>
      <Answered asked={asked} labels={{ therms: label }}>
        {(diff) => {
          const more = diff.warnings.filter(({ code }) => !rates.warnings.some((each) => each.code === code));
          return <ReportView blocks={[cautions(more), billDifference(diff), notes(more)]} slots={WATERFALL} />;
        }}
      </Answered>
    </Card>
  );
}

export function Comparison(props: { asked: Asked<Diff>; question: Params; proposal?: FilingSummary }): VNode {
  const { asked, question, proposal } = props;
  const { route } = usePlace();
  const ended = proposal && !isPending(proposal.status) && proposal.status;
  const message = `Filing ${proposal?.filing} was ${ended}, so these rates never applied. This is what it would have done.`;
  const blocks = (diff: Diff): Blocks => [
    {
      type: 'headline',
      title: rateClass(diff.class),
      about: comparedSides(diff),
      standing: proposal?.status ?? standing(diff),
    },
    ended && { type: 'cautions', warnings: [{ code: ended, message }] },
    cautions(diff.warnings.filter(({ code }) => !ended || code !== 'proposed')),
    diff.certainty === 'stale' && slotBlock('estimate'),
    rateDifferences(diff, route.pick()),
    slotBlock('bill', diff),
    notes(diff.warnings),
  ];
  const bill = (diff: Diff): VNode => <BillChange question={question} rates={diff} />;
  return (
    <Answered asked={asked} remedy={<Afresh>Compare the latest change</Afresh>}>
      {(diff) => <ReportView blocks={blocks(diff)} slots={{ ...WATERFALL, bill, estimate: <EstimateLink /> }} />}
    </Answered>
  );
}
