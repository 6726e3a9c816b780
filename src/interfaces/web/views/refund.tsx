import type { VNode } from 'preact';
import { refundReport } from '../../../features/refund/report';
import { Toolbar } from '../parts/controls';
import { Downloads } from '../parts/download';
import { FieldGroup, hide, MoreFields, useForm } from '../parts/form';
import { ReportView } from '../parts/report';
import { Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { wasInterim } from '../versions';
import { useCaseInputs } from './rate-case/forecast';
import { Worked } from './rate-case/form-file';
import { SaveProposal } from './rate-case/proposal';
import { useFilings } from './record/filing-choice';

export default function RefundView(): VNode {
  const { route, today } = usePlace();
  const inputs = useCaseInputs();
  const filings = useFilings();
  usePinned(route, { from: filings.answer?.filings.findLast(wasInterim)?.effective, to: today });
  const hasBills = useForm('refund').file('bills') !== undefined;
  // It is paid back by a filing only once that has a first day, and a file of bills is refunded account by account.
  const hidden = hasBills || route.get('effective') === undefined;
  const form = useForm('refund', {
    ...hide('determinants without options'),
    ...hide('proposal.until proposal.issued proposal.component proposal.title', hidden),
    'proposal.effective': { hidden: hasBills, wide: true },
    'proposal.as': { hidden, wide: true },
    'proposal.filing': { hidden, param: 'number', usual: 'refund-1' },
    'proposal.sheet': { hidden, usual: 'unknown' },
  });
  const isReady = form.value('from') && form.value('to') && form.value('interest');
  const question = { ...form.values, ...inputs.values, ...(hasBills && { determinants: undefined }) };
  const asked = useAnswer(isReady && inputs.api.ask('refund', question));
  const basis = (
    <>
      It is worked on the <a href={route.to('post')}>posted volumes</a>, or on a file of bills.
    </>
  );
  return (
    <div class="calculator" aria-busy={filings.busy}>
      <Toolbar look="upright">
        {form.fields('from to interest classes bills', asked.problem)}
        <FieldGroup legend="For its customers and its rates">{!hasBills && inputs.fields}</FieldGroup>
        <FieldGroup legend="To pay it back by a filing">
          {form.fields('proposal.effective proposal.as proposal.filing proposal.sheet', asked.problem)}
        </FieldGroup>
        <MoreFields isSet={form.isRestSet()}>{form.rest(asked.problem)}</MoreFields>
      </Toolbar>
      {isReady ? (
        <Worked asked={asked} labels={form.labels} remedy={!hasBills && basis}>
          {(answer) => [
            <ReportView report={refundReport(answer)} />,
            <Downloads name="refund" content={(format) => inputs.api.download('refund', { ...question, format })} />,
            answer.proposal && (
              <SaveProposal
                filing={form.value('proposal.filing') ?? ''}
                file={answer.proposal}
                isOutdated={asked.busy}
              />
            ),
          ]}
        </Worked>
      ) : (
        <Empty title="Work out a refund">Enter the days that were billed and the rate of interest. {basis}</Empty>
      )}
    </div>
  );
}
