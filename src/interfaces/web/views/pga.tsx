import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Fault } from '../../../../events/values/error';
import type { Answers } from '../../../features/operations';
import { saveFile } from '../files';
import { Card } from '../parts/layout';
import { Empty } from '../parts/states';
import { Table } from '../parts/table';
import { componentName, usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { counted, money, quantity, titled, usageUnit } from '../words';
import { useCaseInputs } from './rate-case/forecast';
import { PgaForm } from './rate-case/pga-form';
import { inFormWords, inputOf, USUAL_NUMBER } from './rate-case/pga-input';
import { Proposal, Saved } from './rate-case/proposal';
import { Worked } from './rate-case/worked';

function Working({ derivations }: Answers['pga']): VNode | null {
  const place = usePlace();
  const name = ({ component, of, balance, years }: (typeof derivations)[number]): VNode => (
    <>
      {componentName(place, component)}
      <small>
        {balance === null
          ? of !== 'cost' && titled(of)
          : `${money(balance)} over ${years ?? ''} year${years === '1' ? '' : 's'}`}
      </small>
    </>
  );
  if (derivations.length === 0) return null;
  return (
    <Card title="How the new rates come about">
      <Table
        label="How the new rates come about"
        rows={derivations}
        columns={[
          { title: 'Component', cell: name },
          { title: 'A year', kind: 'figure', fold: 'labelled', cell: ({ amount }) => money(amount) },
          { title: 'Grossed up', kind: 'figure', fold: 'labelled', cell: ({ grossedUp }) => money(grossedUp) },
          {
            title: titled(usageUnit()),
            kind: 'figure',
            fold: 'labelled',
            cell: (it) => it.quantity && quantity(it.quantity),
          },
          { title: 'Rate', kind: 'figure', cell: ({ rate }) => (rate === null ? 'By class' : money(rate)) },
        ]}
      />
    </Card>
  );
}

export default function PgaView(): VNode {
  const place = usePlace();
  const { route, today } = place;
  const { api, determinants, without } = useCaseInputs();
  usePinned(route, { issued: today });
  const [file, filing] = [inputOf(route), route.get('number') ?? USUAL_NUMBER];
  const isSaved = route.get('saved') === filing;
  const isReady = determinants && route.get('effective') && !isSaved;
  const asked = useAnswer(isReady ? api.post('pga', { file, determinants, without }) : undefined);
  // The list stays while the next answer loads, so that the form does not jump under the pointer.
  const undecided = useRef<readonly Fault[]>([]);
  const isUnlisted = asked.problem?.code === 'not-listed';
  if (isUnlisted || (!asked.busy && !asked.problem)) undecided.current = asked.problem?.faults ?? [];
  if (isSaved) return <Saved filing={filing} />;
  return (
    <div class="calculator long">
      <PgaForm undecided={undecided.current}>
        <p>
          <button type="button" class="link" onClick={() => saveFile(new Blob([file.text]), `${filing}-input.json`)}>
            Download the form as an input file
          </button>
        </p>
      </PgaForm>
      {!isReady ? (
        <Empty title="Build the year's gas cost filing">
          Choose a forecast and the effective date. Then add the costs to recover and the balances to settle.
        </Empty>
      ) : isUnlisted ? (
        <Empty title={`${counted(undecided.current.length, 'item')} still to settle`}>
          They run out before the new rates start. Add each as a cost or a balance, or say under “What else runs out”
          whether to keep it or end it.
        </Empty>
      ) : (
        <Worked asked={{ ...asked, problem: asked.problem && inFormWords(place, asked.problem) }}>
          {(answer) => (
            <Proposal {...answer} isOutdated={asked.busy}>
              <Working {...answer} />
            </Proposal>
          )}
        </Worked>
      )}
    </div>
  );
}
