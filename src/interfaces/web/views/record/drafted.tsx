import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Filing } from '../../../../../events/filings/filing';
import { DEFAULT_CURRENCY } from '../../../../../events/values/currency';
import { UNKNOWN } from '../../../../../events/values/figure';
import { draftBillsReport } from '../../../../features/draft/report';
import type { Draft } from '../../answers';
import type { BookApi } from '../../api';
import { Toolbar } from '../../parts/controls';
import { Download } from '../../parts/download';
import { Choice, Tick } from '../../parts/fields';
import { Card, NoteList, Subject } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { useDryRun } from '../../parts/write';
import { PlaceContext, usePlace, withNames } from '../../place';
import { useAnswer } from '../../use-answer';
import { counted, currentMeasures, date, phrase, setMeasures } from '../../words';
import { faultInGrid } from './entry-name';
import { Grid, type GridProps } from './grid';
import { Heading } from './heading';
import { asFilingFile, type GridRow, gridRows } from './mending';
import { RecordFilings } from './record-filings';
import { Source, Unread } from './source';

const FEW_NOTES = 6;
const REFUSED = 'It cannot be recorded as it stands';

interface DraftedProps {
  readonly api: BookApi;
  readonly file: File;
  readonly draft: Draft;
  /** The draft's filings, as far as they are mended. */
  readonly filings: readonly Filing[];
  readonly onChange: (mended: { draft: Draft; filings: readonly Filing[] }) => void;
  readonly onDone: () => void;
}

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

export function Drafted({ api, file, draft, filings, onChange, onDone }: DraftedProps): VNode {
  const outer = usePlace();
  const [chosen, setChosen] = useState(0);
  const index = Math.min(chosen, filings.length - 1);
  const [filing, drafted] = [filings[index] as Filing, draft.filings[index]];
  const figures = drafted?.figures ?? [];
  const [shownLine, show] = useState<number>();
  // The draft may be for another book than the page's, or for one that does not exist yet.
  const { answer: catalog } = useAnswer(api.ask('catalog'));
  const { classes = [], components = [] } = catalog ?? {};
  const [pageMeasures] = useState(currentMeasures);
  useLayoutEffect(() => () => setMeasures(pageMeasures), []);
  setMeasures({ currency: DEFAULT_CURRENCY, unit: 'therm', ...catalog, ...statedMeasures(filings[0] as Filing) });
  const place = filings.reduce(withNames, { ...outer, classes, components });
  const [attaches, setAttaches] = useState(!draft.columns);
  const dryRun = useDryRun(api, 'record', { files: filings.map(asFilingFile), source: attaches ? file : undefined });
  const allFaults = dryRun.faults;
  const { name, text } = asFilingFile(filing);
  const faults = allFaults.filter((fault) => fault.file === name);
  // The dry run says what `record` refuses, and keeps up with the mending.
  const isChecked = dryRun.busy || (dryRun.answer ?? dryRun.problem);
  const problems = draft.problems.filter(({ reason }) => !isChecked || !reason.startsWith(REFUSED));
  const unknown = filings
    .flatMap((each) => gridRows(place, each))
    .filter(({ value }) => [value].flat().includes(UNKNOWN));

  const sourceLine = ({ path }: GridRow, block = 0): number | undefined => {
    const alike = (skipped?: number): typeof figures =>
      figures.filter((figure) => path.every((key, at) => at === skipped || figure.path[at] === key));
    // A class may have been given another code.
    const own = alike().length > 0 || new Set(alike(3).map((it) => it.class)).size > 1 ? alike() : alike(3);
    return (own[block] ?? own[0])?.line ?? undefined;
  };
  const grid: GridProps = {
    filing,
    faults,
    source: { sourceLine, show },
    onChange(next) {
      const moved = draft.filings.map((each, at) => (at === index ? withFiguresMoved(each, filing, next) : each));
      onChange({ draft: { ...draft, filings: moved }, filings: filings.with(index, next) });
    },
  };
  const read = draft.filings
    .flatMap((each) => each.figures)
    .filter(({ figure, path }) => figure !== UNKNOWN && path[0] !== 'printed');
  const tally = [
    `${counted(read.length, 'figure')} read`,
    unknown.length > 0 && `${unknown.length} unknown`,
    problems.length > 0 && `${counted(problems.length, 'thing')} to look at`,
    allFaults.length > 0 && `${counted(allFaults.length, 'fault')} in the dry run`,
  ];
  const leadTo = (line: number): void => {
    show(line);
    document.querySelector('.source')?.scrollIntoView({ block: 'nearest' });
  };
  const last = filings.at(-1) as Filing;
  const caveat =
    unknown.length > 0 && `It leaves ${counted(unknown.length, 'rate')} unknown. A bill that needs one is refused.`;
  return (
    <PlaceContext.Provider value={place}>
      <Subject title={phrase(tally, ', ')}>
        {filings.length > 1
          ? `${counted(filings.length, 'filing')}, from ${date((filings[0] as Filing).effective)} to ${date(last.effective)}`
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
          <Choice
            wide
            label="Filing to look at"
            value={String(index)}
            choices={filings.map((each, at) => [String(at), `${date(each.effective)} · ${each.filing}`])}
            onChange={(at) => {
              setChosen(Number(at));
              show(undefined);
            }}
          />
        </Toolbar>
      )}
      <Heading {...grid} />
      <div class="beside">
        <Source draft={draft} line={shownLine ?? figures.find(({ line }) => line !== null)?.line ?? undefined} />
        <Card title="The draft" note={<Download look="link" text="Download it" name={name} content={() => text} />}>
          <Grid key={index} {...grid} />
        </Card>
      </div>
      {!draft.columns && <Tick label={`Attach ${file.name} as its source`} checked={attaches} onChange={setAttaches} />}
      <RecordFilings {...{ dryRun, caveat, onDone }} where={faultInGrid(place, filings)} />
    </PlaceContext.Provider>
  );
}
