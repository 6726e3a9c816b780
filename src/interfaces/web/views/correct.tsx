import type { VNode } from 'preact';
import type { Filing, Opening } from '../../../../events/filings/filing';
import { recordingReport } from '../../../features/filings/write-report';
import { DocumentLink } from '../parts/citation';
import { Button, Entry } from '../parts/fields';
import { Card, Subject } from '../parts/layout';
import { announceFiling } from '../parts/receipt';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { useDryRun, Write } from '../parts/write';
import { PlaceContext, usePlace, withNames } from '../place';
import { useStored } from '../stored';
import { useAnswer } from '../use-answer';
import { askVersion, type Version } from '../versions';
import { entry, faultInGrid } from './record/entry-name';
import { FilingChoice, useFilings } from './record/filing-choice';
import { Grid } from './record/grid';
import { Heading } from './record/heading';
import { asFilingFile } from './record/mending';

interface Work {
  /** With the digest of the version that it started from. */
  readonly mended?: { readonly filing: Filing; readonly digest: string };
  readonly reason?: string;
}

function Correcting({ opening, changes }: Version): VNode {
  // The event holds these beside the filing's own keys.
  const {
    changeCount,
    digest,
    origin,
    reason: earlier,
    accepted,
    by,
    ...header
  } = opening as Opening & { by?: string };
  const [{ mended, reason }, update] = useStored<Work>(`correct ${header.book} ${header.filing}`, {});
  const filing = mended?.filing ?? { ...header, changes: changes.map((each) => each.change) };
  const place = withNames(usePlace(), filing);
  const fields = mended && { files: [asFilingFile(filing)], mends: mended.digest, reason: 'A dry run.' };
  const dryRun = useDryRun(place.api, 'correct', fields);
  const onChange = (next: Filing): void => update({ mended: { digest, ...mended, filing: next } });
  const undo = (): void => update({ mended: undefined, reason: undefined });
  const sources = place.documents
    .filter((each) => each.filing === filing.filing)
    .map((each) => <DocumentLink {...each} page={null} children={`Open ${each.name}`} />);
  const isChanged = dryRun.answer?.filings[0]?.outcome === 'corrected';
  return (
    <PlaceContext.Provider value={place}>
      <Subject title={`${header.filing} · ${header.title}`}>
        {mended ? <Button look="link" text="Undo your changes" onClick={undo} /> : 'Mend what was typed wrongly'}
      </Subject>
      <Heading isCorrection {...{ filing, onChange, faults: dryRun.faults }} />
      <Card title="What it sets" note={sources.length > 0 && <span class="onward">{sources}</span>}>
        <Grid {...{ filing, onChange, faults: dryRun.faults }} />
      </Card>
      {mended && (
        <Write
          dryRun={dryRun}
          where={faultInGrid(place, [filing])}
          action="Correct"
          question={`Correct filing ${filing.filing}?`}
          effect="The correction holds for every date. The earlier version stays in the log."
          more={Boolean(reason) && { reason }}
          unchanged={!isChanged && 'This is the filing as it stands, so there is nothing to correct.'}
          onDone={() => {
            undo();
            announceFiling(`Corrected filing ${filing.filing}`, filing);
          }}
        >
          {(answer) => [
            <ReportView report={recordingReport(answer)} slots={{ entry }} />,
            <Entry type="search" label="What was wrong" value={reason} onChange={(it) => update({ reason: it })} />,
          ]}
        </Write>
      )}
    </PlaceContext.Provider>
  );
}

export default function CorrectView(): VNode {
  const { route, api } = usePlace();
  const asked = useFilings();
  const summary = asked.answer?.filings.find(({ filing }) => filing === route.get('filing'));
  const version = useAnswer(summary && askVersion(api, summary));
  return (
    <>
      <Answered asked={asked} steady>
        {({ filings }) => <FilingChoice filings={filings} />}
      </Answered>
      <Answered asked={version} steady>
        {(it) => it.opening.filing === summary?.filing && <Correcting key={summary.filing} {...it} />}
      </Answered>
      {asked.answer && !summary && (
        <Empty title="Choose the filing to correct">
          A correction is for a typing error. If the utility changed its rates, add a filing.
        </Empty>
      )}
    </>
  );
}
