import { plural } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { PreviewedChange } from '../../../../projections/timeline/effects';
import { everyCause } from '../../../../projections/timeline/rate-changes';
import type { Finding } from '../../../features/audit';
import type { Edit } from '../../../features/filings/edits';
import type { Preview, PreviewedEdit, PreviewedRule } from '../../../features/filings/preview';
import { findingsList } from './audit';
import { componentsTable, countMoves, isFiledMove, movesTable, SCREEN_ROWS } from './moves';
import { paragraphs, printable, table } from './table';

const OTHERWISE = 'as now recorded';
const FEW = 10;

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

/** Those of the default options, on the day when the most components move. */
function mainChanges(changes: readonly PreviewedChange[]): readonly PreviewedChange[] {
  if (changes.length <= SCREEN_ROWS) return changes;
  const usual = changes.filter((it) => isFiledMove(it) && Object.keys(it.options).length === 0);
  const [most = changes] = [...groupBy(usual, ({ on }) => on).values()].sort(
    (a, b) => b.flatMap(everyCause).length - a.flatMap(everyCause).length,
  );
  return most;
}

/** A correction's edits already say why its rates move, and a long list of causes would hide the rates. */
function changesInBrief(changes: readonly PreviewedChange[], isCorrection: boolean): string {
  const main = mainChanges(changes);
  return paragraphs(
    movesTable(main, OTHERWISE),
    main.length < changes.length && `${plural(changes.length - main.length, 'more rate')} on other days or options.`,
    !isCorrection && componentsTable(changes),
  );
}

/** Errors are always shown in full. */
function findingsInBrief(findings: readonly Finding[]): string {
  const warnings = groupBy(
    findings.filter(({ severity }) => severity !== 'error'),
    ({ code }) => code,
  );
  const counts = [...warnings].map(([code, found]) => `${code}: ${plural(found.length, 'warning')}`);
  return paragraphs(findingsList(findings.filter(({ severity }) => severity === 'error')), counts.join('\n'));
}

function rulesTable(rules: readonly PreviewedRule[]): string {
  const rows = rules.map(({ rule, id, from, until, classes }) => [rule, id, from, until, classes?.join(' ') ?? 'all']);
  return table(['rule', 'id', 'from', 'until', 'classes'], rows);
}

export function showPreview(outcome: string, preview: Partial<Preview>, detail = false): string {
  const { edits = [], changes = [], rules = [], findings = [] } = preview;
  const isCorrection = edits.length > 0;
  const lines = changes.length + changes.flatMap(everyCause).length;
  const cut = {
    changes: !detail && lines > 0 && (isCorrection || lines > SCREEN_ROWS),
    findings: !detail && findings.length > FEW,
    rules: !detail && rules.length > (isCorrection ? 0 : FEW),
  };
  const answer = [
    changes.length > 0 ? `It would move ${countMoves(changes)}.` : 'No rate would change.',
    findings.length > 0 ? `The audit would have ${plural(findings.length, 'new finding')}.` : 'No new audit finding.',
  ];
  return paragraphs(
    outcome,
    isCorrection && editsList(edits, detail),
    answer.join('\n'),
    cut.findings ? findingsInBrief(findings) : findingsList(findings),
    cut.changes ? changesInBrief(changes, isCorrection) : changes.length > 0 && movesTable(changes, OTHERWISE, true),
    cut.rules ? !isCorrection && `It sets ${plural(rules.length, 'rule')}.` : rules.length > 0 && rulesTable(rules),
    Object.values(cut).includes(true) && 'For every block, component, rule and finding, add --detail.',
    'Nothing was written.',
  );
}
