import type { VNode } from 'preact';
import type { Filing } from '../../../../../events/filings/filing';
import { recordingReport } from '../../../../features/filings/write-report';
import type { Answers } from '../../../../features/operations';
import type { Draft } from '../../answers';
import type { Refusal } from '../../parts/answer';
import type { Typed } from '../../parts/form';
import { ReportView } from '../../parts/report';
import { type DryRun, filingPage, useDryRun, Write } from '../../parts/write';
import { counted, phrase } from '../../words';
import { type Held, stored } from '../../work';

interface Work {
  readonly files: readonly File[];
  /** Where it is not the book of the address. */
  readonly book?: string;
  readonly settings: Typed;
  /** From the first mend on, the file is not read again, so that no mend is lost. */
  readonly mended?: { readonly draft: Draft; readonly filings: readonly Filing[] };
}

export const NO_WORK: Work = { files: [], book: undefined, settings: {}, mended: undefined };

/** The files that are being added. */
export const adding = (): Held<Work> => stored('add', NO_WORK);

function filingsName(filings: readonly { filing: string }[]): string {
  return filings.length === 1 ? `filing ${filings[0]?.filing ?? ''}` : counted(filings.length, 'filing');
}

/** A `caveat` is more that must be known before it is confirmed. */
export function RecordFilings(props: Refusal & { dryRun: DryRun<Answers['record']>; caveat?: string | false }): VNode {
  const { book = '', position, filings = [] } = props.dryRun.answer ?? {};
  const fresh = filings.filter(({ outcome }) => outcome === 'recorded');
  const known = filings.length - fresh.length;
  const effect = position === 0 ? `This starts a new book, ${book}.` : `It goes into the book ${book}.`;
  return (
    <Write
      {...props}
      report={recordingReport}
      action="Record"
      question={`Record ${filingsName(fresh)}?`}
      effect={phrase([effect, props.caveat], ' ')}
      unchanged={fresh.length === 0 && 'All of this is on record already, so there is nothing to add.'}
      done={`Recorded ${filingsName(fresh)}`}
      next={filingPage(fresh.length === 1 ? fresh[0]?.filing : undefined, book)}
      onDone={() => adding()[1](NO_WORK)}
    >
      {() => known > 0 && <p>It skips {counted(known, 'filing')} already on record.</p>}
    </Write>
  );
}

/** Offers the figures of a table that differ from the record as corrections. */
export function Changed({ draft: { book, corrections }, name }: { draft: Draft; name: string }): VNode {
  const dryRun = useDryRun('correct', { book, files: corrections, reason: `The figures in ${name} have changed.` });
  const which = filingsName(corrections);
  const isSame = dryRun.answer?.filings.every(({ outcome }) => outcome !== 'corrected');
  return (
    <Write
      dryRun={dryRun}
      action="Correct"
      question={`Correct ${which}?`}
      effect="The earlier version stays in the log."
      unchanged={isSame && 'The record has these figures.'}
      done={`Corrected ${which}`}
    >
      {(it) => [
        <p>Some figures differ from those on record in {which}.</p>,
        <ReportView report={recordingReport(it)} />,
      ]}
    </Write>
  );
}
