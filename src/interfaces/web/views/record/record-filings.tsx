import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Filing } from '../../../../../events/filings/filing';
import { recordingReport } from '../../../../features/filings/write-report';
import type { Answers } from '../../../../features/operations';
import type { BookApi } from '../../api';
import { type FileText, Parts } from '../../files';
import { ConfirmChecked, DRY_RUN, DryRun, useDryRun } from '../../parts/dry-run';
import { Tick } from '../../parts/fields';
import { ReportView } from '../../parts/report';
import type { Asked } from '../../use-answer';
import { counted } from '../../words';
import { Faults } from './faults';

interface Recording {
  readonly api: BookApi;
  readonly parts: Parts;
  readonly asked: Asked<Answers['record']>;
  /** False while nobody has signed in. */
  readonly isChecked: boolean;
  /** The box that says whether the source is attached. */
  readonly sourceChoice: VNode | undefined;
}

/** `source` is the document that the files were drafted from. */
export function useRecording(api: BookApi, files: readonly (File | FileText)[], source?: File): Recording {
  const [attaches, setAttaches] = useState(true);
  const parts = new Parts({ files, source: source && attaches ? [source] : [] });
  const asked = useDryRun(api.write('record', parts, DRY_RUN));
  const sourceChoice = source && (
    <Tick label={`Attach ${source.name} as its source`} checked={attaches} onChange={setAttaches} />
  );
  return { api, parts, asked, sourceChoice, isChecked: Boolean(asked.busy || (asked.answer ?? asked.problem)) };
}

export function filingsName(filings: readonly { filing: string }[]): string {
  return filings.length === 1 ? `filing ${filings[0]?.filing ?? ''}` : counted(filings.length, 'filing');
}

interface RecordFilingsProps {
  readonly recording: Recording;
  /** The files as data, where the page has them so. */
  readonly filings?: readonly Filing[];
  readonly onDone: (answer: Answers['record']) => void;
  readonly children?: ComponentChildren;
}

export function RecordFilings({ recording, filings = [], onDone, children }: RecordFilingsProps): VNode {
  const { api, parts, asked, sourceChoice } = recording;
  const faults = asked.problem?.faults ?? [];
  return (
    <>
      {sourceChoice}
      <DryRun asked={asked} failure={faults.length > 0 && <Faults {...{ faults, filings }} />}>
        {(answer) => {
          const fresh = answer.filings.filter(({ outcome }) => outcome === 'recorded');
          const known = answer.filings.length - fresh.length;
          if (fresh.length === 0) return <p>All of this is on record already, so there is nothing to add.</p>;
          return (
            <>
              <ReportView report={recordingReport(answer)} />
              {known > 0 && <p>It skips {counted(known, 'filing')} already on record.</p>}
              <ConfirmChecked
                warnings={answer.warnings}
                action="Record"
                question={`Record ${filingsName(fresh)}?`}
                write={(accept) => (asked.busy ? undefined : api.write('record', parts, { accept }))}
                onDone={onDone}
              >
                <p>
                  {answer.position === 0 ? 'This starts a new book, ' : 'It goes into the book '}
                  <strong>{api.book}</strong>.
                </p>
                {children}
              </ConfirmChecked>
            </>
          );
        }}
      </DryRun>
    </>
  );
}
