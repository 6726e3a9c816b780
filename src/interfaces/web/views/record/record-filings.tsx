import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Filing } from '../../../../../events/filings/filing';
import type { Answers } from '../../../../features/operations';
import type { BookApi } from '../../api';
import { type FileText, Parts } from '../../files';
import { ConfirmWrite } from '../../parts/confirm-write';
import { DRY_RUN, DryRun, Effects, useDryRun } from '../../parts/dry-run';
import { Tick } from '../../parts/fields';
import type { Asked } from '../../use-answer';
import { counted } from '../../words';
import { Faults } from './faults';

interface Recording {
  readonly api: BookApi;
  readonly files: readonly (File | FileText)[];
  readonly asked: Asked<Answers['record']>;
  /** False while nobody has signed in. */
  readonly isChecked: boolean;
}

export function useRecording(api: BookApi, files: Recording['files']): Recording {
  const asked = useDryRun(api.write('record', new Parts({ files }), DRY_RUN));
  return { api, files, asked, isChecked: Boolean(asked.busy || (asked.answer ?? asked.problem)) };
}

export function filingsName(filings: readonly { filing: string }[]): string {
  return filings.length === 1 ? `filing ${filings[0]?.filing ?? ''}` : counted(filings.length, 'filing');
}

interface RecordFilingsProps {
  readonly recording: Recording;
  /** The files as data, where the page has them so. */
  readonly filings?: readonly Filing[];
  /** The document that they were drafted from. */
  readonly source?: File | undefined;
  readonly onDone: (answer: Answers['record']) => void;
  readonly children?: ComponentChildren;
}

export function RecordFilings({ recording, filings = [], source, onDone, children }: RecordFilingsProps): VNode {
  const { api, files, asked } = recording;
  const [attaches, setAttaches] = useState(true);
  const faults = asked.problem?.faults ?? [];
  const parts = new Parts({ files, source: source && attaches ? [source] : [] });
  return (
    <DryRun asked={asked} failure={faults.length > 0 && <Faults {...{ faults, filings }} />}>
      {(answer) => {
        const fresh = answer.filings.filter(({ outcome }) => outcome === 'recorded');
        const known = answer.filings.length - fresh.length;
        if (fresh.length === 0) return <p>All of this is on record already, so there is nothing to add.</p>;
        return (
          <>
            <Effects {...answer} />
            {known > 0 && <p>It skips {counted(known, 'filing')} already on record.</p>}
            {source && <Tick label={`Attach ${source.name} as its source`} checked={attaches} onChange={setAttaches} />}
            <ConfirmWrite
              action="Record"
              question={`Record ${filingsName(fresh)}?`}
              write={asked.busy ? undefined : api.write('record', parts)}
              onDone={onDone}
            >
              <p>
                {answer.position === 0 ? 'This starts a new book, ' : 'It goes into the book '}
                <strong>{api.book}</strong>.
              </p>
              {children}
            </ConfirmWrite>
          </>
        );
      }}
    </DryRun>
  );
}
