import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Fault } from '../../../../events/values/error';
import { pgaReport } from '../../../features/rate-case/pga/report';
import { saveFile } from '../files';
import { Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { counted } from '../words';
import { useCaseInputs } from './rate-case/inputs';
import { PgaForm } from './rate-case/pga-form';
import { inFormWords, inputFile, USUAL_NUMBER } from './rate-case/pga-input';
import { Proposal, Saved } from './rate-case/proposal';
import { Worked } from './rate-case/worked';

export default function PgaView(): VNode {
  const place = usePlace();
  const { route, today } = place;
  const { api, form, determinants } = useCaseInputs();
  usePinned(route, { issued: today });
  const [file, filing] = [inputFile(route), route.get('number') ?? USUAL_NUMBER];
  const isSaved = route.get('saved') === filing;
  const isReady = determinants && route.get('effective') && !isSaved;
  const asked = useAnswer(isReady ? api.post('pga', { ...form.values, determinants, file }) : undefined);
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
          Choose {!determinants && 'a forecast and '}the effective date. Then add the costs to recover and the balances
          to settle.
        </Empty>
      ) : isUnlisted ? (
        <Empty title={`${counted(undecided.current.length, 'item')} still to settle`}>
          They run out before the new rates start. Add each as a cost or a balance, or say under “What else runs out”
          whether to keep it or end it.
        </Empty>
      ) : (
        <Worked asked={{ ...asked, problem: asked.problem && inFormWords(place, asked.problem) }}>
          {(answer) => <Proposal {...answer} answer={answer} report={pgaReport} isOutdated={asked.busy} />}
        </Worked>
      )}
    </div>
  );
}
