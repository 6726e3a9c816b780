import type { VNode } from 'preact';
import { attachReport } from '../../../features/documents/report';
import { useKept } from '../kept';
import { DropZone } from '../parts/drop-zone';
import { announceFiling } from '../parts/receipt';
import { ReportView } from '../parts/report';
import { Answered } from '../parts/states';
import { useDryRun, Write } from '../parts/write';
import { usePlace } from '../place';
import { FilingChoice, useFilings } from './record/filing-choice';

export default function AttachView(): VNode {
  const { route, api } = usePlace();
  const [{ file }, update] = useKept<{ file?: File }>(`attach ${api.book}`, {});
  const filing = route.get('filing');
  const dryRun = useDryRun(api, 'attach', filing !== undefined && file && { filing, file, name: file.name });
  return (
    <>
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
        <Write
          dryRun={dryRun}
          action="Attach"
          question={`Attach ${file.name} to filing ${filing}?`}
          effect="Whoever can read the book will be able to open it."
          unchanged={dryRun.answer?.outcome === 'unchanged' && 'This document is attached to the filing already.'}
          onDone={(done) => {
            update({ file: undefined });
            announceFiling(`Attached ${done.name} to filing ${filing}`, done);
          }}
        >
          {(answer) => <ReportView report={attachReport(answer)} />}
        </Write>
      )}
    </>
  );
}
