import type { VNode } from 'preact';
import { allocationReport } from '../../../features/rate-case/allocation-report';
import { Toolbar } from '../parts/controls';
import { FieldGroup, MoreFields, useForm } from '../parts/form';
import { Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { ForecastField } from './rate-case/forecast';
import { SHARED, useCaseInputs } from './rate-case/inputs';
import { Proposal, Saved } from './rate-case/proposal';
import { Worked } from './rate-case/worked';

export default function AllocateView(): VNode {
  const { route, today } = usePlace();
  const { api, determinants } = useCaseInputs();
  usePinned(route, { effective: today });
  const form = useForm('allocate', {
    ...SHARED,
    determinants: { own: true },
    method: { usual: 'equal-cent', wide: true },
    on: { param: 'weighOn' },
    options: { hidden: true },
    'proposal.filing': { param: 'number', usual: 'new-1' },
    'proposal.component': { usual: 'new-adjustment', wide: true },
    'proposal.sheet': { usual: 'unknown' },
    'proposal.kind': { wide: true },
    'proposal.title': { wide: true },
  });
  const filing = form.value('proposal.filing') ?? '';
  const isSaved = route.get('saved') === filing;
  const isReady = determinants && form.value('amount') && form.value('revenueSensitive') && !isSaved;
  const asked = useAnswer(
    isReady ? api.post('allocate', { on: route.get('effective'), ...form.values, determinants }) : undefined,
  );
  if (isSaved) return <Saved filing={filing} />;
  return (
    <div class="calculator long">
      <Toolbar upright>
        <ForecastField problem={asked.problem} />
        {form.fields('amount revenueSensitive method classes', asked.problem)}
        <FieldGroup legend="The proposal">
          {form.fields(
            'proposal.kind proposal.effective proposal.until proposal.filing proposal.sheet proposal.component proposal.title',
            asked.problem,
          )}
        </FieldGroup>
        <MoreFields isSet={form.isRestSet()}>{form.rest(asked.problem)}</MoreFields>
      </Toolbar>
      {isReady ? (
        <Worked asked={asked} labels={form.labels}>
          {(answer) =>
            answer.proposal && (
              <Proposal
                {...{ filing, answer }}
                proposal={answer.proposal}
                classes={[...new Set(answer.rates.map((rate) => rate.class))]}
                report={allocationReport}
                isOutdated={asked.busy}
              />
            )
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
