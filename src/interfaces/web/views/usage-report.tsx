import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isDay } from '../../../../events/values/calendar';
import { isFigure } from '../../../../events/values/figure';
import type { Differences, RebillSummary } from '../../../features/rebill/summary';
import { Badge, Cautions, Notes } from '../parts/assurance';
import { Card, Paged, Subject, type Tile, Tiles } from '../parts/layout';
import { Table } from '../parts/table';
import type { BilledRow, Rebilled } from '../rebill';
import { counted, days, money, quantity, signedMoney, titled } from '../words';

function Download({ name, fetchAll }: { name: string; fetchAll: () => Promise<Response> }): VNode {
  const [status, setStatus] = useState('');
  const save = async (): Promise<void> => {
    setStatus('Preparing the file…');
    const href = URL.createObjectURL(await (await fetchAll()).blob());
    Object.assign(document.createElement('a'), { href, download: `${name.replace(/\.\w+$/, '')}-billed.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    setStatus('');
  };
  return (
    <p>
      <button type="button" onClick={() => void save().catch((error: unknown) => setStatus((error as Error).message))}>
        Download every row as CSV
      </button>{' '}
      <span role="status">{status}</span>
    </p>
  );
}

function tilesOf({ rows, errors, therms, total, billed }: RebillSummary): (Tile | false)[] {
  const differing = (label: string, { rows: count, amount }: Differences): Tile | false =>
    count > 0 && [label, signedMoney(amount), `on ${counted(count, 'bill')}`];
  return [
    rows > errors && ['At the tariff', money(total), `for ${counted(rows - errors, 'bill')}`],
    ['Usage', quantity(therms), 'therms'],
    errors > 0 && ['Not billed', quantity(String(errors)), errors === 1 ? 'row' : 'rows'],
    ...(billed
      ? [
          ['Match to the cent', quantity(String(billed.matching)), billed.matching === 1 ? 'bill' : 'bills'] as const,
          differing('Over-billed', billed.overBilled),
          differing('Under-billed', billed.underBilled),
          differing('Differ, but unsure', billed.unsure),
        ]
      : []),
  ];
}

/** A bad row's cell is as it was typed. */
function figureIn(cell: BilledRow[string], show: (figure: string) => string): string {
  const text = cell ?? '';
  return isFigure(text) ? show(text) : text;
}

function RowName({ row }: { row: BilledRow }): VNode {
  const { from, to, account, class: code, error, verdict, warnings } = row;
  const doubts = verdict === 'unsure' ? (warnings?.split(' ').map(titled) ?? []) : [];
  return (
    <>
      {isDay(from) && isDay(to) ? days(from, to) : `${from ?? '?'} – ${to ?? '?'}`}
      <small>{[account && `Account ${account}`, code && `Class ${code}`, ...doubts].filter(Boolean).join(' · ')}</small>
      {error && <small class="fault">{error}</small>}
    </>
  );
}

export function UsageReport(props: Rebilled & { name: string; fetchAll: () => Promise<Response> }): VNode {
  const { summary, rows, name } = props;
  const hasBilled = summary.billed !== null;
  const warnings = summary.warnings.map(({ code, message, rows: count }) => ({
    code,
    message: `${message} (${counted(count, 'row')})`,
  }));
  const remarks = [
    ...summary.firstBreaks.map(({ kind, line, firstDay, lastDay }) => ({
      code: kind,
      message: `Line ${line}: ${days(firstDay, lastDay)}.`,
    })),
    ...summary.notes.map((message) => ({ code: 'reading', message })),
  ];
  return (
    <>
      <Subject title={name}>
        {counted(summary.rows, 'row')} {summary.certainty && <Badge of={summary.certainty} />}
      </Subject>
      <Cautions warnings={warnings} />
      <Tiles tiles={tilesOf(summary)} />
      <Card
        title="Bills"
        note={summary.rows > rows.length && `The first ${quantity(String(rows.length))}. The download has them all.`}
      >
        <Paged rows={rows}>
          {(page) => (
            <Table<BilledRow>
              label="Bills of the file"
              rows={page}
              columns={[
                { title: 'Meter reads', cell: (row) => <RowName row={row} /> },
                { title: 'Certainty', fold: true, cell: ({ certainty }) => <Badge of={certainty ?? 'error'} /> },
                { title: 'Therms', kind: 'figure', fold: 'labelled', cell: ({ therms }) => figureIn(therms, quantity) },
                { title: 'At the tariff', kind: 'figure', cell: ({ total }) => money(total ?? null) },
                hasBilled && {
                  title: 'Billed',
                  kind: 'figure',
                  fold: 'labelled',
                  cell: ({ billed }) => figureIn(billed, money),
                },
                hasBilled && {
                  title: 'Difference',
                  kind: 'figure',
                  fold: 'labelled',
                  cell: (row) => figureIn(row.difference, signedMoney),
                },
                hasBilled && { title: 'Verdict', fold: true, cell: ({ verdict }) => verdict && <Badge of={verdict} /> },
              ]}
            />
          )}
        </Paged>
        <Download {...props} />
      </Card>
      <Notes warnings={[...warnings, ...remarks]} />
    </>
  );
}
