import type { VNode } from 'preact';
import { allocationReport } from '../../../features/rate-case/allocation-report';
import { Toolbar } from '../parts/controls';
import { each, FieldGroup, hide, MoreFields, useForm } from '../parts/form';
import { Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { useCaseInputs } from './rate-case/forecast';
import { FiledDays, Worked } from './rate-case/form-file';
import { Proposal } from './rate-case/proposal';

const PROPOSAL = 'kind effective until filing sheet component title'.replace(/\w+/g, 'proposal.$&');

export default function AllocateView(): VNode {
  const { route, today } = usePlace();
  const inputs = useCaseInputs();
  usePinned(route, { effective: today });
  const form = useForm('allocate', {
    ...hide('determinants without options'),
    ...each('proposal.kind proposal.title', { wide: true }),
    method: { usual: 'equal-cent', wide: true },
    on: { param: 'weighOn' },
    'proposal.filing': { param: 'number', usual: 'new-1' },
    'proposal.component': { usual: 'new-adjustment', wide: true },
    'proposal.sheet': { usual: 'unknown' },
  });
  const { determinants } = inputs.values;
  const isReady = determinants && form.value('amount') && form.value('revenueSensitive');
  const asked = useAnswer(
    isReady && inputs.api.ask('allocate', { on: route.get('effective'), ...form.values, ...inputs.values }),
  );
  const shared = {
    inputs,
    filing: form.value('proposal.filing') ?? '',
    report: allocationReport,
    isOutdated: asked.busy,
  };
  const classes = [...new Set(asked.answer?.rates.map((rate) => rate.class))];
  return (
    <div class="calculator">
      <Toolbar look="upright">
        {form.fields('amount revenueSensitive method classes', asked.problem)}
        {inputs.fields}
        <FieldGroup legend="The proposal">{form.fields(PROPOSAL, asked.problem)}</FieldGroup>
        <MoreFields isSet={form.isRestSet()}>{form.rest(asked.problem)}</MoreFields>
      </Toolbar>
      {isReady ? (
        <Worked asked={asked} labels={form.labels} remedy={<FiledDays problem={asked.problem} />}>
          {(answer) =>
            answer.proposal && <Proposal {...shared} classes={classes} file={answer.proposal} worked={answer} />
          }
        </Worked>
      ) : (
        <Empty title="Share an amount among the classes">
          {determinants ? 'Enter' : 'Choose a forecast, and enter'} the amount and the revenue-sensitive percentage.
        </Empty>
      )}
    </div>
  );
}
