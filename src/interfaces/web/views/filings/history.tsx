import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import { isDay } from '../../../../../events/values/calendar';
import type { FilingStep, FilingSummary } from '../../answers';
import { Card, Shortened } from '../../parts/layout';
import { RateEffects } from '../../parts/rate-effects';
import { Table } from '../../parts/table';
import { usePlace } from '../../place';
import { versionSteps } from '../../versions';
import { date, stepName, titled } from '../../words';
import { pathWords } from '../record/key-words';
import { headline } from './change';

function detailOf({ order, reason, effective }: FilingStep): string {
  return [order && `Order ${order}`, reason, effective && `Effective ${date(effective)}`].filter(Boolean).join(' · ');
}

export function Edits({ label, edits }: { label: string; edits: NonNullable<FilingStep['edits']> }): VNode {
  const place = usePlace();
  const entryOf = ({ change, path }: (typeof edits)[number]): string => {
    const made =
      change && headline(place, { ...change, with: { name: 'id' in change ? titled(change.id ?? '') : '' } } as Change);
    return [made, ...pathWords(place, path)].filter(Boolean).join(', ');
  };
  const shown = (value: string | null): string | null => (isDay(value) ? date(value) : value);
  return (
    <Shortened rows={edits}>
      {(rows) => (
        <Table
          label={label}
          rows={rows}
          columns={[
            { title: 'Entry in the filing', cell: entryOf },
            { title: 'Was', fold: 'labelled', cell: ({ before }) => shown(before) ?? 'Not there' },
            { title: 'Is', fold: 'labelled', cell: ({ after }) => shown(after) ?? 'Taken out' },
          ]}
        />
      )}
    </Shortened>
  );
}

function Correction({ step, previous }: { step: FilingStep; previous: FilingStep }): VNode {
  const { edits = [], changes = [], position, reason } = step;
  const href = usePlace().route.with({ version: previous.position, page: undefined });
  return (
    <Card title={`What the correction of ${date(step.recordedAt)} changed`} note={reason}>
      {changes.length > 0 ? (
        <RateEffects label={`Rates corrected at position ${position}`} effects={changes} />
      ) : (
        <p>It moved no rate.</p>
      )}
      {edits.length > 0 && <Edits label={`Entries corrected at position ${position}`} edits={edits} />}
      <p>
        <a href={href}>Show what it set before this correction</a>
      </p>
    </Card>
  );
}

export function FilingHistory({ summary }: { summary: FilingSummary }): VNode {
  const { route } = usePlace();
  const versions = versionSteps(summary);
  return (
    <>
      <Card title="History">
        <Table
          label="History"
          rows={summary.history}
          columns={[
            { title: 'Step', cell: ({ step }) => stepName(step) },
            {
              title: 'Date',
              kind: 'brief',
              fold: true,
              cell: (step) => (step.date ? date(step.date) : 'Holds for every date'),
            },
            { title: 'Detail', fold: true, cell: detailOf },
            { title: 'Recorded (UTC)', kind: 'brief', fold: 'labelled', cell: ({ recordedAt }) => date(recordedAt) },
            { title: 'By', fold: 'labelled', cell: ({ by }) => by },
            {
              title: 'Position',
              kind: 'figure',
              fold: 'labelled',
              cell: ({ position }) => <a href={route.to('replay', { at: position })}>{position}</a>,
            },
          ]}
        />
      </Card>
      {versions.slice(1).map((step, at) => (
        <Correction key={step.position} step={step} previous={versions[at] ?? step} />
      ))}
    </>
  );
}
