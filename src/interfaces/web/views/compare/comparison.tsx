import type { VNode } from 'preact';
import { billDifference, comparedSides, rateDifferences } from '../../../../features/rates/diff-report';
import { type Blocks, cautions, notes, slotBlock, standing } from '../../../../reports/report';
import { rateClass } from '../../../../reports/text';
import type { Diff, FilingSummary } from '../../answers';
import { Afresh, Answered, useAnswer } from '../../parts/answer';
import { Switch } from '../../parts/controls';
import { Field, Toolbar } from '../../parts/fields';
import { Form } from '../../parts/form';
import { Card, EstimateLink } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { type Params, route } from '../../route';
import type { Asked } from '../../use-request';
import { isPending } from '../../versions';
import { titled, usageUnit } from '../../words';
import { neededDemands } from '../bill/inputs';

const SAMPLE_USAGE = '100';

/** Asked apart from the rates, which can be compared even where a bill cannot be priced. */
function BillChange({ question, rates }: { question: Params; rates: Diff }): VNode {
  const ofClass = { classes: rates.class, options: route.all('option') };
  const sides = [rates.from, rates.to].map((on) => useAnswer('classes', { ...ofClass, on }));
  const charges = sides.flatMap(({ answer }) => answer?.classes[0]?.bill?.charges ?? []);
  const therms = route.get('therms') ?? SAMPLE_USAGE;
  const asked = useAnswer('diff', { ...question, ...route.pick(['mddv', 'mhdv', 'without']), therms });
  const form = new Form('diff');
  form.problem = asked.problem;
  const label = `${usageUnit().replace('therms', 'Therms')} a month`;
  const inTheWay = charges.filter(({ known, per }) => !known || per === asked.problem?.field);
  const omissible = new Set([...inTheWay.map(({ charge }) => charge), ...route.all('without')]);
  const more = asked.answer?.warnings.filter(({ code }) => !rates.warnings.some((each) => each.code === code)) ?? [];
  return (
    <Card title="A month's bill" note="in normal weather, by cause">
      <Toolbar>
        <Field type="figure" label={label} name="therms" value={therms} invalid={asked.problem?.field === 'therms'} />
        {form.fields(neededDemands(charges, [asked.problem?.field]).join(' '))}
        {[...omissible].map((charge) => (
          <Switch key={charge} label={`Leave out ${titled(charge).toLowerCase()}`} name="without" value={charge} />
        ))}
        <button>Compare</button>
      </Toolbar>
      <Answered asked={asked} labels={{ therms: label }}>
        {(diff) => <ReportView blocks={[cautions(more), billDifference(diff), notes(more)]} />}
      </Answered>
    </Card>
  );
}

export function Comparison(props: { asked: Asked<Diff>; question: Params; proposal?: FilingSummary }): VNode {
  const { asked, question, proposal } = props;
  const ended = proposal && !isPending(proposal.status) && proposal.status;
  const message = `Filing ${proposal?.filing} was ${ended}, so these rates never applied. This is what it would have done.`;
  const blocks = (diff: Diff, status = proposal?.status ?? standing(diff)): Blocks => [
    { type: 'headline', title: rateClass(diff.class), about: comparedSides(diff), standing: status },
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
      {(diff) => <ReportView blocks={blocks(diff)} slots={{ bill, estimate: <EstimateLink /> }} />}
    </Answered>
  );
}
