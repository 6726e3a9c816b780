import type { VNode } from 'preact';
import { refundReport } from '../../../features/refund/report';
import { today } from '../book';
import { useAnswer } from '../parts/answer';
import { tableDownloads } from '../parts/download';
import { FieldGroup, MoreFields, Toolbar } from '../parts/fields';
import { chosenFiles, Form, hide } from '../parts/form';
import { Empty } from '../parts/layout';
import { route, usePinned, WHOLE_BOOK } from '../route';
import { wasInterim } from '../versions';
import { useForecast } from './rate-case/forecast';
import { SaveProposal } from './rate-case/proposal';
import { Worked } from './rate-case/worked';

export default function RefundView(): VNode {
  const forecast = useForecast();
  usePinned({ from: useAnswer('filings', WHOLE_BOOK).answer?.filings.findLast(wasInterim)?.effective, to: today() });
  const hasBills = chosenFiles()[0].bills !== undefined;
  // It is paid back by a filing only once that has a first day, and a file of bills is refunded account by account.
  const hidden = hasBills || route.get('effective') === undefined;
  const form = new Form('refund', {
    ...hide('determinants without options'),
    ...hide('proposal.until proposal.issued proposal.component proposal.title', hidden),
    'proposal.effective': { hidden: hasBills, wide: true },
    'proposal.as': { hidden, wide: true },
    'proposal.filing': { hidden, param: 'number', usual: 'refund-1' },
    'proposal.sheet': { hidden, usual: 'unknown' },
  });
  const isReady = ['from', 'to', 'interest'].every(route.get);
  const question = { ...form.values, ...forecast.values, ...(hasBills && { determinants: undefined }) };
  const asked = useAnswer('refund', isReady && question);
  form.problem = asked.problem;
  const basis = ['It is worked on the ', <a href={route.to('post')}>posted volumes</a>, ', or on a file of bills.'];
  return (
    <div class="calculator">
      <Toolbar look="upright">
        {form.fields('from to interest classes bills')}
        <FieldGroup legend="For its customers and its rates">{!hasBills && forecast.fields}</FieldGroup>
        {form.group('To pay it back by a filing', 'proposal.effective proposal.as proposal.filing proposal.sheet')}
        <MoreFields isSet={form.isRestSet()}>{form.rest()}</MoreFields>
      </Toolbar>
      {isReady ? (
        <Worked asked={asked} report={refundReport} labels={form.labels} remedy={!hasBills && basis}>
          {({ proposal }) => [
            tableDownloads('refund', question, 'refund'),
            proposal && <SaveProposal filing={form.value('proposal.filing')} file={proposal} />,
          ]}
        </Worked>
      ) : (
        <Empty title="Work out a refund">Enter the days that were billed and the rate of interest. {basis}</Empty>
      )}
    </div>
  );
}
