import type { VNode } from 'preact';
import { attachReport } from '../../../features/documents/report';
import { Answered, useAnswer } from '../parts/answer';
import { FilingChoice } from '../parts/controls';
import { DropZone } from '../parts/file-fields';
import { filingPage, useDryRun, Write } from '../parts/write';
import { route, WHOLE_BOOK } from '../route';
import { kept } from '../work';

const INVITATION = 'Drop the document that the filing was entered from';

export default function AttachView(): VNode {
  const [{ file }, update] = kept<{ file?: File }>('attach', {});
  const filing = route.get('filing');
  const dryRun = useDryRun('attach', filing && file && { filing, file, name: file.name });
  return (
    <>
      <Answered asked={useAnswer('filings', WHOLE_BOOK)} steady>
        {({ filings }) => <FilingChoice filings={filings} />}
      </Answered>
      <DropZone label="Source document" title={INVITATION} chosen={[file]} onFiles={([it]) => update({ file: it })}>
        A PDF or text. Each of the filing's figures is looked up in it, and each citation then opens it at its page.
      </DropZone>
      {file && !filing && <p>Choose the filing that it belongs to.</p>}
      {file && filing && (
        <Write
          dryRun={dryRun}
          report={attachReport}
          action="Attach"
          question={`Attach ${file.name} to filing ${filing}?`}
          effect="Whoever can read the book will be able to open it."
          unchanged={dryRun.answer?.outcome === 'unchanged' && 'This document is attached to the filing already.'}
          done={`Attached ${file.name} to filing ${filing}`}
          next={filingPage(filing)}
          onDone={() => update({ file: undefined })}
        />
      )}
    </>
  );
}
