import type { VNode } from 'preact';
import { refundReport } from '../../../features/refund/report';
import { Toolbar } from '../parts/controls';
import { Downloads } from '../parts/download';
import { FieldGroup, MoreFields, useForm } from '../parts/form';
import { ReportView } from '../parts/report';
import { Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { wasInterim } from './filings/onward';
import { ForecastField } from './rate-case/forecast';
import { SHARED, useCaseInputs } from './rate-case/inputs';
import { Saved, SaveProposal } from './rate-case/proposal';
import { Worked } from './rate-case/worked';
import { useFilings } from './record/filing-choice';

const PROPOSAL = ['effective', 'as', 'filing', 'sheet', 'until', 'issued', 'component', 'title'].map(
  (key) => `proposal.${key}`,
);

export default function RefundView(): VNode {
  const { route, today } = usePlace();
  const { api, determinants } = useCaseInputs();
  const filings = useFilings();
  usePinned(route, { from: filings.answer?.filings.findLast(wasInterim)?.effective, to: today });
  const bills = useForm('refund').file('bills');
  // It is paid back by a filing only once that has a first day, and a file of bills is refunded account by account.
  const isProposed = !bills && route.get('effective') !== undefined;
  const form = useForm('refund', {
    ...SHARED,
    ...Object.fromEntries(PROPOSAL.map((key) => [key, { hidden: !isProposed, wide: key.endsWith('.as') }])),
    'proposal.effective': { hidden: Boolean(bills), wide: true },
    'proposal.filing': { hidden: !isProposed, param: 'number', usual: 'refund-1' },
    'proposal.sheet': { hidden: !isProposed, usual: 'unknown' },
    determinants: { own: true },
    options: { hidden: true },
  });
  const filing = form.value('proposal.filing') ?? '';
  const isSaved = route.get('saved') === filing;
  const isReady = form.value('from') && form.value('to') && form.value('interest') && !isSaved;
  const question = { ...form.values, ...(!bills && { determinants }) };
  const asked = useAnswer(isReady ? api.post('refund', question) : undefined);
  if (isSaved) return <Saved filing={filing} />;
  return (
    <div class="calculator long" aria-busy={filings.busy}>
      <Toolbar upright>
        {form.fields('from to interest bills', asked.problem)}
        {!bills && <ForecastField problem={asked.problem} />}
        <FieldGroup legend="To pay it back by a filing">
          {form.fields(PROPOSAL.slice(0, 4).join(' '), asked.problem)}
        </FieldGroup>
        <MoreFields isSet={form.isRestSet()}>{form.rest(asked.problem)}</MoreFields>
      </Toolbar>
      {isReady ? (
        <Worked asked={asked} labels={form.labels}>
          {(answer) => (
            <>
              <ReportView report={refundReport(answer)} />
              <div class="actions">
                <Downloads name="refund" file={(format) => api.file('refund', { ...question, format })} />
              </div>
              {answer.proposal && <SaveProposal filing={filing} proposal={answer.proposal} isOutdated={asked.busy} />}
            </>
          )}
        </Worked>
      ) : (
        <Empty title="Work out a refund">
          Enter the days that were billed and the rate of interest. It is worked on the{' '}
          <a href={route.to('post')}>posted volumes</a>, or on a file of bills.
        </Empty>
      )}
    </div>
  );
}
