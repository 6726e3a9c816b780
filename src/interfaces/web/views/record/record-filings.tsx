import type { VNode } from 'preact';
import { recordingReport } from '../../../../features/filings/write-report';
import type { Answers } from '../../../../features/operations';
import type { Draft } from '../../answers';
import type { BookApi } from '../../api';
import { announce, announceFiling } from '../../parts/receipt';
import { ReportView } from '../../parts/report';
import type { Refusal } from '../../parts/states';
import { type DryRun, useDryRun, Write } from '../../parts/write';
import { counted, phrase } from '../../words';
import { entry } from './entry-name';

function filingsName(filings: readonly { filing: string }[]): string {
  return filings.length === 1 ? `filing ${filings[0]?.filing ?? ''}` : counted(filings.length, 'filing');
}

interface RecordFilingsProps extends Refusal {
  readonly dryRun: DryRun<Answers['record']>;
  /** More that must be known before it is confirmed. */
  readonly caveat?: string | false;
  readonly onDone: () => void;
}

export function RecordFilings({ dryRun, where, caveat, onDone }: RecordFilingsProps): VNode {
  const { book = '', position, filings = [] } = dryRun.answer ?? {};
  const fresh = filings.filter(({ outcome }) => outcome === 'recorded');
  const known = filings.length - fresh.length;
  return (
    <Write
      {...{ dryRun, where }}
      action="Record"
      question={`Record ${filingsName(fresh)}?`}
      effect={phrase(
        [position === 0 ? `This starts a new book, ${book}.` : `It goes into the book ${book}.`, caveat],
        ' ',
      )}
      unchanged={fresh.length === 0 && 'All of this is on record already, so there is nothing to add.'}
      onDone={() => {
        onDone();
        announceFiling(`Recorded ${filingsName(fresh)}`, fresh.length === 1 ? { ...fresh[0], book } : { book });
      }}
    >
      {(answer) => [
        <ReportView report={recordingReport(answer)} />,
        known > 0 && <p>It skips {counted(known, 'filing')} already on record.</p>,
      ]}
    </Write>
  );
}

/** Offers the figures of a table that differ from the record as corrections. */
export function Changed({
  api,
  corrections,
  name,
}: {
  api: BookApi;
  corrections: Draft['corrections'];
  name: string;
}): VNode {
  const dryRun = useDryRun(api, 'correct', { files: corrections, reason: `The figures in ${name} have changed.` });
  const which = filingsName(corrections);
  return (
    <Write
      dryRun={dryRun}
      action="Correct"
      question={`Correct ${which}?`}
      effect="The earlier version stays in the log."
      unchanged={
        dryRun.answer?.filings.every(({ outcome }) => outcome !== 'corrected') && 'The record has these figures.'
      }
      onDone={() => announce(`Corrected ${which}`)}
    >
      {(answer) => [
        <p>Some figures differ from those on record in {which}.</p>,
        <ReportView report={recordingReport(answer)} slots={{ entry }} />,
      ]}
    </Write>
  );
}
