import type { PreviewedChange } from '../../../../projections/timeline/effects';
import { everyCause } from '../../../../projections/timeline/rate-changes';
import type { Edit } from '../../../features/filings/edits';
import type { Preview, PreviewedEdit } from '../../../features/filings/preview';
import { findingsList } from './audit';
import { componentsTable, countMoves, isFiledMove, movesTable, SCREEN_ROWS } from './moves';
import { paragraphs, printable, table } from './table';
import { plural } from './words';

const OTHERWISE = 'as now recorded';

export function showEdit({ field, before, after }: Edit): string {
  if (before === null) return `${field} is added: ${after ?? ''}`;
  return after === null ? `${field} is removed: ${before}` : `${field} from ${before} to ${after}`;
}

function editsList(edits: readonly PreviewedEdit[], detail: boolean): string {
  const several = new Set(edits.map(({ filing }) => filing)).size > 1;
  const shown = detail ? edits : edits.slice(0, SCREEN_ROWS);
  return [
    `The correction makes ${plural(edits.length, 'edit')}:`,
    ...shown.map((edit) => printable(`  ${several ? `${edit.filing}, ` : ''}${showEdit(edit)}`)),
    ...(shown.length < edits.length ? [`  and ${edits.length - shown.length} more`] : []),
  ].join('\n');
}

/** A correction's edits already say why its rates move, and a long list of causes would hide the rates. */
function changesInBrief(changes: readonly PreviewedChange[], isCorrection: boolean): string {
  const filed = isCorrection ? changes : changes.filter(isFiledMove);
  return paragraphs(
    filed.length > 0 && movesTable(filed, OTHERWISE),
    !isCorrection && componentsTable(changes),
    'For every block and component, add --detail.',
  );
}

export function showPreview(outcome: string, preview: Partial<Preview>, detail = false): string {
  const { edits = [], changes = [], rules = [], findings = [] } = preview;
  const fits = edits.length === 0 && changes.length + changes.flatMap(everyCause).length <= SCREEN_ROWS;
  const answer = [
    changes.length > 0 ? `It would move ${countMoves(changes)}.` : 'No rate would change.',
    findings.length > 0 ? `The audit would have ${plural(findings.length, 'new finding')}.` : 'No new audit finding.',
  ];
  return paragraphs(
    outcome,
    edits.length > 0 && editsList(edits, detail),
    answer.join('\n'),
    findingsList(findings),
    changes.length > 0 &&
      (detail || fits ? movesTable(changes, OTHERWISE, true) : changesInBrief(changes, edits.length > 0)),
    rules.length > 0 &&
      (detail || edits.length === 0) &&
      table(
        ['rule', 'id', 'from', 'until', 'classes'],
        rules.map(({ rule, id, from, until, classes }) => [rule, id, from, until, classes?.join(' ') ?? 'all']),
      ),
    'Nothing was written.',
  );
}
