import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Filing } from '../../../../../events/filings/filing';
import { UNKNOWN } from '../../../../../events/values/figure';
import { draftBillsReport } from '../../../../features/draft/report';
import type { Draft } from '../../answers';
import { NO_BOOK, useStandIn, withNames } from '../../book';
import { useAnswer } from '../../parts/answer';
import { DownloadFile } from '../../parts/download';
import { Field, Tick, Toolbar } from '../../parts/fields';
import { Card, NoteList, Subject } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { useDryRun } from '../../parts/write';
import { WHOLE_BOOK } from '../../route';
import { counted, date, phrase } from '../../words';
import { adding, RecordFilings } from './adding';
import { Grid, type GridProps } from './grid';
import { asFilingFile, faultInGrid, type GridRow, gridRows } from './grid-rows';
import { Source, Unread } from './source';
import { Heading } from './terms';

const FEW_NOTES = 6;
const REFUSED = 'It cannot be recorded as it stands';

/** Once a change or a total is taken out, those after it no longer stand where the draft put them. */
function withFiguresMoved(drafted: Draft['filings'][number], was: Filing, is: Filing): Draft['filings'][number] {
  const list = (['changes', 'printed'] as const).find((key) => is[key].length < was[key].length);
  if (!list) return drafted;
  const gone = was[list].findIndex((each, at) => each !== is[list][at]);
  const figures = drafted.figures.flatMap((figure) => {
    const at = figure.path[0] === list ? Number(figure.path[1]) : -1;
    return at < gone ? figure : at === gone ? [] : { ...figure, path: figure.path.with(1, at - 1) };
  });
  return { ...drafted, figures };
}

/** A currency that is mistyped has no sign, and is left to the dry run. */
function statedMeasures({ currency = '', unit }: Filing): Pick<Filing, 'currency' | 'unit'> {
  return { ...(/^[a-z]{3}$/i.test(currency) && { currency }), ...(unit && { unit }) };
}

/** `filings` are the draft's, as far as they are mended. */
export function Drafted({ file, draft, filings }: { file: File; draft: Draft; filings: readonly Filing[] }): VNode {
  const [{ index: chosen, line: shownLine }, setShown] = useState<{ index: number; line?: number }>({ index: 0 });
  const index = Math.min(chosen, filings.length - 1);
  const show = (line: number): void => setShown({ index, line });
  const [filing, first, last] = [filings[index], filings[0], filings.at(-1)] as [Filing, Filing, Filing];
  const figures = draft.filings[index]?.figures ?? [];
  // The draft may be for another book than the page's, or for one that does not exist yet.
  const { answer: own = NO_BOOK } = useAnswer('catalog', { ...WHOLE_BOOK, book: draft.book });
  useStandIn(filings.reduce(withNames, { ...own, ...statedMeasures(first) }));
  const [attaches, setAttaches] = useState(!draft.columns);
  const files = filings.map(asFilingFile);
  const dryRun = useDryRun('record', { book: draft.book, files, source: attaches ? file : undefined });
  // The dry run says what `record` refuses, and keeps up with the mending.
  const isChecked = dryRun.busy || (dryRun.answer ?? dryRun.problem);
  const problems = draft.problems.filter(({ reason }) => !isChecked || !reason.startsWith(REFUSED));
  const unknown = filings.flatMap(gridRows).filter(({ value }) => [value].flat().includes(UNKNOWN));

  const sourceLine = ({ path }: GridRow, block = 0): number | undefined => {
    const alike = (skipped?: number): typeof figures =>
      figures.filter((figure) => path.every((key, at) => at === skipped || figure.path[at] === key));
    // A class may have been given another code.
    const own = alike().length > 0 || new Set(alike(3).map((it) => it.class)).size > 1 ? alike() : alike(3);
    return (own[block] ?? own[0])?.line ?? undefined;
  };
  const grid: GridProps = {
    filing,
    faults: dryRun.faults.filter((fault) => fault.file === files[index]?.name),
    source: { sourceLine, show },
    onChange(next) {
      const moved = draft.filings.map((each, at) => (at === index ? withFiguresMoved(each, filing, next) : each));
      adding()[1]({ mended: { draft: { ...draft, filings: moved }, filings: filings.with(index, next) } });
    },
  };
  const read = draft.filings
    .flatMap((each) => each.figures)
    .filter(({ figure, path }) => figure !== UNKNOWN && path[0] !== 'printed');
  const tally = [
    `${counted(read.length, 'figure')} read`,
    unknown.length > 0 && `${unknown.length} unknown`,
    problems.length > 0 && `${counted(problems.length, 'thing')} to look at`,
    dryRun.faults.length > 0 && `${counted(dryRun.faults.length, 'fault')} in the dry run`,
  ];
  const leadTo = (line: number): void => {
    show(line);
    document.querySelector('.source')?.scrollIntoView({ block: 'nearest' });
  };
  const choices = filings.map((each, at) => [String(at), `${date(each.effective)} · ${each.filing}`] as const);
  const choose = (at: string): void => setShown({ index: Number(at) });
  const caveat =
    unknown.length > 0 && `It leaves ${counted(unknown.length, 'rate')} unknown. A bill that needs one is refused.`;
  return (
    <>
      <Subject title={phrase(tally, ', ')}>
        {filings.length > 1
          ? `${counted(filings.length, 'filing')}, from ${date(first.effective)} to ${date(last.effective)}`
          : `Filing ${last.filing}, effective ${date(last.effective)}`}
      </Subject>
      <Unread problems={problems} show={leadTo} />
      {draft.notes.length > 0 && (
        <details open={draft.notes.length <= FEW_NOTES}>
          <summary>{counted(draft.notes.length, 'note')} on how it was read</summary>
          <NoteList notes={draft.notes.map((note) => ['', note])} />
        </details>
      )}
      {draft.onRecord.length > 0 && <p>It leaves out {counted(draft.onRecord.length, 'date')} already on record.</p>}
      {filings.every((each, at) => each === draft.filings[at]?.data) && <ReportView report={draftBillsReport(draft)} />}
      {filings.length > 1 && (
        <Toolbar>
          <Field wide label="Filing to look at" value={String(index)} choices={choices} onChange={choose} />
        </Toolbar>
      )}
      <Heading {...grid} />
      <div class="beside">
        <Source draft={draft} line={shownLine ?? figures.find(({ line }) => line !== null)?.line ?? undefined} />
        <Card title="The draft" note={<DownloadFile text="Download it" file={asFilingFile(filing)} />}>
          <Grid key={index} {...grid} />
        </Card>
      </div>
      {!draft.columns && <Tick label={`Attach ${file.name} as its source`} checked={attaches} onChange={setAttaches} />}
      <RecordFilings dryRun={dryRun} caveat={caveat} where={faultInGrid(filings)} />
    </>
  );
}
