import type { VNode } from 'preact';
import type { Filing, Opening } from '../../../../events/filings/filing';
import { recordingReport } from '../../../features/filings/write-report';
import { catalog, documents, useStandIn, withNames } from '../book';
import { Answered, useAnswer } from '../parts/answer';
import { DocumentLink } from '../parts/citation';
import { FilingChoice } from '../parts/controls';
import { Field } from '../parts/fields';
import { Button, Card, Empty, Subject } from '../parts/layout';
import { filingPage, useDryRun, Write } from '../parts/write';
import { route, WHOLE_BOOK } from '../route';
import { useRequest } from '../use-request';
import { askVersion, type Version } from '../versions';
import { stored } from '../work';
import { Grid } from './record/grid';
import { asFilingFile, faultInGrid } from './record/grid-rows';
import { Heading } from './record/terms';

interface Work {
  /** With the digest of the version that it started from. */
  readonly mended?: { readonly filing: Filing; readonly digest: string };
  readonly reason?: string;
}

function Correcting({ opening, changes }: Version): VNode {
  // The event holds these beside the filing's own keys.
  const { changeCount, digest, origin, reason, accepted, by, ...header } = opening as Opening & { by?: string };
  const [{ mended, reason: why }, update] = stored<Work>(`correct ${header.book} ${header.filing}`, {});
  const filing = mended?.filing ?? { ...header, changes: [...changes] };
  useStandIn(withNames(catalog.value, filing));
  const fields = mended && { files: [asFilingFile(filing)], mends: mended.digest, reason: 'A dry run.' };
  const dryRun = useDryRun('correct', fields);
  const onChange = (next: Filing): void => update({ mended: { digest, ...mended, filing: next } });
  const undo = (): void => update({ mended: undefined, reason: undefined });
  const sources = (documents.value ?? [])
    .filter((each) => each.filing === filing.filing)
    .map((each) => <DocumentLink {...each} page={null} children={`Open ${each.name}`} />);
  const isChanged = dryRun.answer?.filings[0]?.outcome === 'corrected';
  return (
    <>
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
          report={recordingReport}
          where={faultInGrid([filing])}
          action="Correct"
          question={`Correct filing ${filing.filing}?`}
          effect="The correction holds for every date. The earlier version stays in the log."
          more={Boolean(why) && { reason: why }}
          unchanged={!isChanged && 'This is the filing as it stands, so there is nothing to correct.'}
          done={`Corrected filing ${filing.filing}`}
          next={filingPage(filing.filing)}
          onDone={undo}
        >
          {() => <Field type="search" label="What was wrong" value={why} onChange={(it) => update({ reason: it })} />}
        </Write>
      )}
    </>
  );
}

export default function CorrectView(): VNode {
  const asked = useAnswer('filings', WHOLE_BOOK);
  const summary = asked.answer?.filings.find(({ filing }) => filing === route.get('filing'));
  return (
    <>
      <Answered asked={asked} steady children={({ filings }) => <FilingChoice filings={filings} />} />
      <Answered asked={useRequest(summary && askVersion(summary))} steady>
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
