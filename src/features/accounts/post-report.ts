import type { Day } from '../../../events/values/calendar';
import { capitalized } from '../../../events/values/text';
import type { Receipt } from '../../platform/ledger/writer.service';
import { facts, notes, only, paragraph, report, type Report, table, writeWarnings } from '../../reports/report';
import { counted, day, figure, month, text } from '../../reports/text';
import type { PostingPlan } from './plan-posting';

/** `added` and `unchanged` count figures. */
export interface Posted extends Receipt, Omit<PostingPlan, 'commits'> {
  readonly dryRun: boolean;
  readonly date: Day;
}

export function postReport(posted: Posted): Report {
  const { dryRun, date, added, unchanged, restated, warnings } = posted;
  const outcome =
    added + restated.length === 0
      ? 'Nothing to post'
      : text`${dryRun ? 'Would post' : 'Posted'} as known on ${day(date)}`;
  const counts = text`${counted(added, 'new figure')}, ${restated.length} restated and ${unchanged} already posted`;
  return report({ ...posted, warnings: [] }, [
    only('terminal', paragraph(text`${outcome}: ${counts}.`)),
    only(
      'page',
      facts(
        ['New figures', figure(String(added))],
        restated.length > 0 && ['Restated', figure(String(restated.length))],
        ['Already posted', figure(String(unchanged))],
      ),
    ),
    table({
      label: 'Figures that are restated',
      rows: restated,
      long: 'shortened',
      columns: [
        { title: 'Figure', cell: ({ of }) => capitalized(of) },
        { title: 'Month', fold: true, cell: (it) => month(it.month) },
        { title: 'Before', fold: 'labelled', cell: ({ before }) => figure(before) },
        { title: 'After', cell: ({ after }) => figure(after) },
      ],
    }),
    only('page', notes(warnings)),
    writeWarnings(warnings),
  ]);
}
