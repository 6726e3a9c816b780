import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Answers } from '../../../features/operations';
import { useKept } from '../kept';
import { ConfirmWrite } from '../parts/confirm-write';
import { DropZone } from '../parts/drop-zone';
import { Doubts, DRY_RUN, DryRun, Recorded, useDryRun } from '../parts/dry-run';
import { Tiles } from '../parts/layout';
import { Answered } from '../parts/states';
import { usePlace } from '../place';
import { quantity } from '../words';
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
          {({ outcome, found, figures, pages, warnings, findings }) => (
            <>
              <Tiles
                tiles={[
                  ['Figures found', quantity(String(found)), `of the filing's ${quantity(String(figures))}`],
                  ['Pages', quantity(String(pages))],
                ]}
              />
              <Doubts {...{ warnings, findings }} />
              {outcome === 'unchanged' ? (
                <p>This document is attached to the filing already.</p>
              ) : (
                <ConfirmWrite
                  action="Attach"
                  question={`Attach ${file.name} to filing ${filing}?`}
                  write={asked.busy ? undefined : api.write('attach', file, query)}
                  onDone={onDone}
                >
                  <p>Whoever can read the book will be able to open it.</p>
                </ConfirmWrite>
              )}
            </>
          )}
        </DryRun>
      )}
    </>
  );
}
