import type { VNode } from 'preact';
import { allocationReport } from '../../../features/rate-case/allocation-report';
import { today } from '../book';
import { useAnswer } from '../parts/answer';
import { MoreFields, Toolbar } from '../parts/fields';
import { each, Form, hide } from '../parts/form';
import { Empty } from '../parts/layout';
import { route, usePinned } from '../route';
import { useForecast } from './rate-case/forecast';
import { Proposal } from './rate-case/proposal';
import { Worked } from './rate-case/worked';

const PROPOSAL = 'kind effective until filing sheet component title'.replace(/\w+/g, 'proposal.$&');

export default function AllocateView(): VNode {
  const forecast = useForecast();
  usePinned({ effective: today() });
  const form = new Form('allocate', {
    ...hide('determinants without options'),
    ...each('proposal.kind proposal.title', { wide: true }),
    method: { usual: 'equal-cent', wide: true },
    on: { param: 'weighOn' },
    'proposal.filing': { param: 'number', usual: 'new-1' },
    'proposal.component': { usual: 'new-adjustment', wide: true },
    'proposal.sheet': { usual: 'unknown' },
  });
  const { determinants } = forecast.values;
  const isReady = determinants && form.value('amount') && form.value('revenueSensitive');
  const asked = useAnswer('allocate', isReady && { on: route.get('effective'), ...form.values, ...forecast.values });
  form.problem = asked.problem;
  const classes = [...new Set(asked.answer?.rates.map((rate) => rate.class))];
  const shared = { forecast, classes, filing: form.value('proposal.filing'), report: allocationReport };
  return (
    <div class="calculator">
      <Toolbar look="upright">
        {form.fields('amount revenueSensitive method classes')}
        {forecast.fields}
        {form.group('The proposal', PROPOSAL)}
        <MoreFields isSet={form.isRestSet()}>{form.rest()}</MoreFields>
      </Toolbar>
      {isReady ? (
        <Worked asked={asked} labels={form.labels} canMove>
          {(answer) => answer.proposal && <Proposal {...shared} file={answer.proposal} worked={answer} />}
        </Worked>
      ) : (
        <Empty title="Share an amount among the classes">
          {determinants ? 'Enter' : 'Choose a forecast, and enter'} the amount and the revenue-sensitive percentage.
        </Empty>
      )}
    </div>
  );
}
