import type { VNode } from 'preact';
import { billDifference } from '../../../../features/rates/diff-report';
import { cautions, notes } from '../../../../reports/report';
import type { Diff } from '../../answers';
import { WATERFALL } from '../../charts/waterfall';
import { ListTick, Toolbar } from '../../parts/controls';
import { Entry } from '../../parts/fields';
import { useForm } from '../../parts/form';
import { Card } from '../../parts/layout';
import { BlocksView } from '../../parts/report';
import { Answered } from '../../parts/states';
import { usePlace } from '../../place';
import type { Params } from '../../route';
import { useAnswer } from '../../use-answer';
import { titled, usageUnit } from '../../words';
import { neededDemands } from '../bill/request';

const SAMPLE_USAGE = '100';

/** Asked apart from the rates, which can be compared even where a bill cannot be priced. */
export function BillChange({ question, rates }: { question: Params; rates: Diff }): VNode {
  const place = usePlace();
  const { route, api } = place;
  const [earlier, later] = [rates.from, rates.to].map((on) =>
    api.get('classes', { class: rates.class, option: route.all('option'), on }),
  );
  const sides = [useAnswer(earlier), useAnswer(later)];
  const charges = sides.flatMap(({ answer }) => answer?.classes[0]?.bill?.charges ?? []);
  const form = useForm('diff');
  const without = route.all('without');
  const therms = route.get('therms') ?? SAMPLE_USAGE;
  const asked = useAnswer(api.get('diff', { ...question, ...route.pick(['mddv', 'mhdv']), therms, without }));
  const label = `${usageUnit().replace('therms', 'Therms')} a month`;
  const inTheWay = charges.filter(({ known, per }) => !known || per === asked.problem?.field);
  const omissible = new Set([...inTheWay.map(({ charge }) => charge), ...without]);
  return (
    <Card title="A month's bill" note="in normal weather, by cause">
      <Toolbar>
        <Entry type="figure" label={label} name="therms" value={therms} invalid={asked.problem?.field === 'therms'} />
        {form.fields(neededDemands(charges, route, [asked.problem?.field]).join(' '), asked.problem)}
        {[...omissible].map((charge) => (
          <ListTick key={charge} label={`Leave out ${titled(charge).toLowerCase()}`} name="without" value={charge} />
        ))}
        <button>Compare</button>
      </Toolbar>
      <Answered asked={asked} labels={{ therms: label }}>
        {(diff) => {
          const more = diff.warnings.filter(({ code }) => !rates.warnings.some((each) => each.code === code));
          return <BlocksView blocks={[cautions(more), billDifference(diff), notes(more)]} slots={WATERFALL} />;
        }}
      </Answered>
    </Card>
  );
}
