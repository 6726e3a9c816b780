import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { UNITS } from '../../../../events/values/units';
import { billReport } from '../../../features/bills/bill-report';
import { Afresh, Answered, useAnswer } from '../parts/answer';
import { Toolbar } from '../parts/fields';
import { Empty } from '../parts/layout';
import { asClasses, chosenOptions, route } from '../route';
import { kept } from '../work';
import { billFields } from './bill/form';
import { billForm, meterReads, usageField } from './bill/inputs';

const USAGE_LABELS = Object.fromEntries(Object.values(UNITS).map(({ field }) => [field, 'Usage']));

export default function BillView(): VNode {
  const overview = useAnswer('classes', { ...asClasses(), on: meterReads().to });
  const needs = overview.answer?.classes[0]?.bill ?? null;
  // The inputs that this class's bills were refused for. A charge of a period's earlier days shows itself only so.
  const [refused, addRefused] = kept<Record<string, true>>(`refused ${route.get('class')}`, {});
  const form = billForm(needs, Object.keys(refused));
  const labels = { ...form.labels, ...USAGE_LABELS, on: form.labels.to ?? '' };
  const usage = route.get('usage');
  const items = needs?.items.length ? route.all('items') : undefined;
  const own = { ...route.pick(['without']), class: route.get('class'), options: chosenOptions(), items };
  // Without the overview, the form cannot tell which of its inputs belong in the bill.
  const asked = useAnswer('bill', usage && overview.answer && { ...form.values, ...own, [usageField()]: usage });
  form.problem = asked.problem;
  useLayoutEffect(() => {
    if (asked.problem?.field) addRefused({ [asked.problem.field]: true });
  }, [asked.problem]);
  const submit = ({ currentTarget: { form: element } }: { currentTarget: HTMLButtonElement }): void => {
    overview.retry();
    asked.retry();
    // On a phone the answer is under the form, and would otherwise arrive out of sight.
    const answer = element?.nextElementSibling;
    if (answer && answer.getBoundingClientRect().top > element.getBoundingClientRect().bottom) answer.scrollIntoView();
  };
  return (
    <div class="calculator short">
      <Toolbar look="upright">
        {billFields(form, needs)}
        <button class="primary" onClick={submit}>
          Work out the bill
        </button>
      </Toolbar>
      {overview.problem ? (
        <Answered asked={overview} labels={labels} remedy={<Afresh>Start a new bill</Afresh>} />
      ) : usage ? (
        <Answered asked={{ ...asked, busy: asked.busy || overview.busy }} labels={labels} report={billReport} />
      ) : (
        <Empty title="Enter the usage to see a bill">
          The form asks only for what this class needs on these dates.
        </Empty>
      )}
    </div>
  );
}
