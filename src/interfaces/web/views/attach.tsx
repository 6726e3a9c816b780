import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { attachReport } from '../../../features/documents/report';
import type { Answers } from '../../../features/operations';
import { useKept } from '../kept';
import { DropZone } from '../parts/drop-zone';
import { ConfirmChecked, DRY_RUN, DryRun, Recorded, useDryRun } from '../parts/dry-run';
import { ReportView } from '../parts/report';
import { Answered } from '../parts/states';
import { usePlace } from '../place';
import { FilingChoice, useFilings } from './record/filing-choice';

export default function AttachView(): VNode {
  const { route, api } = usePlace();
  const [{ file }, update] = useKept<{ file?: File }>(`attach ${api.book}`, {});
  const [done, setDone] = useState<Answers['attach']>();
  const filing = route.get('filing');
  const query = { filing, name: file?.name };
  const asked = useDryRun(file && filing ? api.write('attach', file, { ...query, ...DRY_RUN }) : undefined);
  const onDone = (answer: Answers['attach']): void => {
    update({ file: undefined });
    setDone(answer);
  };
  return (
    <>
      {done && !file && (
        <Recorded title={`Attached ${done.name} to filing ${done.filing}`}>
          <a href={route.to('filings', { filing: done.filing })}>See the filing</a>
        </Recorded>
      )}
      <Answered asked={useFilings()} steady>
        {({ filings }) => <FilingChoice filings={filings} />}
      </Answered>
      <DropZone
        label="Source document"
        invitation="Drop the document that the filing was entered from"
        chosen={[file]}
        onFiles={([dropped]) => update({ file: dropped })}
      >
        A PDF or text. Each of the filing's figures is looked up in it, and each citation then opens it at its page.
      </DropZone>
      {file && !filing && <p>Choose the filing that it belongs to.</p>}
      {file && filing && (
        <DryRun asked={asked}>
          {(answer) => (
            <>
              <ReportView report={attachReport(answer)} />
              {answer.outcome === 'unchanged' ? (
                <p>This document is attached to the filing already.</p>
              ) : (
                <ConfirmChecked
                  warnings={answer.warnings}
                  action="Attach"
                  question={`Attach ${file.name} to filing ${filing}?`}
                  write={(accept) => (asked.busy ? undefined : api.write('attach', file, { ...query, accept }))}
                  onDone={onDone}
                >
                  <p>Whoever can read the book will be able to open it.</p>
                </ConfirmChecked>
              )}
            </>
          )}
        </DryRun>
      )}
    </>
  );
}
