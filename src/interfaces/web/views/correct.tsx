import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Filing, Opening } from '../../../../events/filings/filing';
import { recordingReport } from '../../../features/filings/write-report';
import type { FilingSummary } from '../answers';
import { Parts } from '../files';
import { DocumentLink } from '../parts/citation';
import { ConfirmChecked, DRY_RUN, DryRun, Recorded, useDryRun, useFaults } from '../parts/dry-run';
import { Entry } from '../parts/fields';
import { Card, Subject } from '../parts/layout';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { PlaceContext, usePlace, withNames } from '../place';
import { change } from '../route';
import { useStored } from '../stored';
import { useAnswer } from '../use-answer';
import { type Version, versionOf } from '../versions';
import { entry } from './record/entry-name';
import { Faults } from './record/faults';
import { FilingChoice, useFilings } from './record/filing-choice';
import { Grid } from './record/grid';
import { Heading } from './record/heading';
import { asFilingFile } from './record/mending';

interface Work {
  /** With the digest of the version that it started from. */
  readonly mended?: { readonly filing: Filing; readonly digest: string };
  readonly reason?: string;
}

function Correcting({ version, onDone }: { version: Version; onDone: (filing: string) => void }): VNode {
  // The event holds these beside the filing's own keys.
  const {
    changeCount,
    digest,
    origin,
    reason: earlier,
    accepted,
    by,
    ...header
  } = version.opening as Opening & { by?: string };
  const [{ mended, reason }, update] = useStored<Work>(`correct ${header.book} ${header.filing}`, {});
  const filing = mended?.filing ?? { ...header, changes: version.changes.map((each) => each.change) };
  const place = withNames(usePlace(), filing);
  const { api, documents } = place;
  const parts = new Parts({ files: [asFilingFile(filing)] });
  const mends = mended?.digest;
  const asked = useDryRun(mended && api.write('correct', parts, { ...DRY_RUN, mends, reason: 'A dry run.' }));
  const faults = useFaults(asked);
  const onChange = (next: Filing): void => update({ mended: { digest, ...mended, filing: next } });
  const undo = (): void => update({ mended: undefined, reason: undefined });
  const sources = documents
    .filter((each) => each.filing === filing.filing)
    .map(({ document, name }) => (
      <DocumentLink key={document} {...{ filing: filing.filing, document, page: null }}>
        Open {name}
      </DocumentLink>
    ));
  return (
    <PlaceContext.Provider value={place}>
      <Subject title={`${header.filing} · ${header.title}`}>
        {mended ? (
          <button type="button" class="link" onClick={undo}>
            Undo your changes
          </button>
        ) : (
          'Mend what was typed wrongly'
        )}
      </Subject>
      <Heading isCorrection {...{ filing, onChange, faults }} />
      <Card title="What it sets" note={sources.length > 0 && <span class="onward">{sources}</span>}>
        <Grid {...{ filing, onChange, faults }} />
      </Card>
      {mended && (
        <DryRun
          asked={asked}
          failure={!asked.busy && faults.length > 0 && <Faults faults={faults} filings={[filing]} />}
        >
          {(answer) =>
            answer.filings[0]?.outcome === 'corrected' ? (
              <>
                <ReportView report={recordingReport(answer)} slots={{ entry }} />
                <Entry
                  type="search"
                  label="What was wrong"
                  name=""
                  value={reason}
                  onChange={(it) => update({ reason: it })}
                />
                <ConfirmChecked
                  warnings={answer.warnings}
                  action="Correct"
                  question={`Correct filing ${filing.filing}?`}
                  write={(accept) =>
                    reason && !asked.busy ? api.write('correct', parts, { reason, mends, accept }) : undefined
                  }
                  onDone={() => {
                    undo();
                    onDone(filing.filing);
                  }}
                >
                  <p>The correction holds for every date. The earlier version stays in the log.</p>
                </ConfirmChecked>
              </>
            ) : (
              <p>This is the filing as it stands, so there is nothing to correct.</p>
            )
          }
        </DryRun>
      )}
    </PlaceContext.Provider>
  );
}

function Chosen({ summary, onDone }: { summary: FilingSummary; onDone: (filing: string) => void }): VNode {
  return (
    <Answered asked={useAnswer(versionOf(usePlace().api, summary))} steady>
      {(version) => <Correcting {...{ version, onDone }} />}
    </Answered>
  );
}

export default function CorrectView(): VNode {
  const { route } = usePlace();
  const [done, setDone] = useState<string>();
  const onDone = (filing: string): void => {
    setDone(filing);
    change({ filing: undefined, page: undefined }, true);
  };
  return (
    <Answered asked={useFilings()} steady>
      {({ filings }) => {
        const summary = filings.find(({ filing }) => filing === route.get('filing'));
        return (
          <>
            {done && !summary && (
              <Recorded title={`Corrected filing ${done}`}>
                <a href={route.to('filings', { filing: done })}>See what the correction changed</a>
              </Recorded>
            )}
            <FilingChoice filings={filings} />
            {summary ? (
              <Chosen key={summary.filing} {...{ summary, onDone }} />
            ) : (
              <Empty title="Choose the filing to correct">
                A correction is for a typing error. If the utility changed its rates, add a filing.
              </Empty>
            )}
          </>
        );
      }}
    </Answered>
  );
}
