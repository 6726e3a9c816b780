import type { VNode } from 'preact';
import { UNITS } from '../../../../events/values/units';
import { billReport } from '../../../features/bills/bill-report';
import type { BillLine } from '../answers';
import { Afresh } from '../parts/afresh';
import { Citation } from '../parts/citation';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { asClasses, usePlace } from '../place';
import { useAnswer } from '../use-answer';
import { counted } from '../words';
import { BillForm } from './bill/form';
import { meterReads, useBillForm, useRefusals } from './bill/request';

const USAGE_LABELS = Object.fromEntries(Object.values(UNITS).map(({ field }) => [field, 'Usage']));

function sources({ sources: cited, charge }: BillLine): VNode {
  return (
    <details class="sources">
      <summary>{counted(cited.length, 'source')}</summary>
      {cited.map((source, at) => (
        <Citation key={at} {...source} charge={charge} />
      ))}
    </details>
  );
}

export default function BillView(): VNode {
  const place = usePlace();
  const { route, api } = place;
  const overview = useAnswer(api.ask('classes', { ...asClasses(route), on: meterReads(place).to }));
  const needs = overview.answer?.classes[0]?.bill ?? null;
  const form = useBillForm(needs);
  const labels = { ...form.labels, ...USAGE_LABELS, on: form.labels.to ?? '' };
  const hasUsage = route.get('usage') !== undefined;
  // Without the overview, the form cannot tell which of its inputs belong in the bill.
  const asked = useAnswer(hasUsage && overview.answer && api.ask('bill', form.values));
  useRefusals(asked.problem);
  const askAgain = (): void => [overview, asked].forEach(({ retry }) => retry());
  return (
    <div class="calculator short" aria-busy={overview.busy}>
      <BillForm form={form} needs={needs} problem={asked.problem} onSubmit={askAgain} />
      {overview.problem ? (
        <Answered asked={overview} labels={labels} remedy={<Afresh>Start a new bill</Afresh>} />
      ) : hasUsage ? (
        <Answered asked={{ ...asked, busy: asked.busy || overview.busy }} labels={labels}>
          {(bill) => <ReportView report={billReport(bill)} slots={{ sources }} />}
        </Answered>
      ) : (
        <Empty title="Enter the usage to see a bill">
          The form asks only for what this class needs on these dates.
        </Empty>
      )}
    </div>
  );
}
