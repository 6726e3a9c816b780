import { isDay } from '../../../events/values/calendar';
import { Exact, type Figure, UNKNOWN } from '../../../events/values/figure';
import type { Status } from '../../../projections/register/filing-register';
import type { PreviewedChange } from '../../../projections/timeline/effects';
import { causeName, countMoves, moveCauses, movesTable } from '../../reports/rate-moves';
import { type Blocks, bullets, lines, only, paragraph, receiptInWords } from '../../reports/report';
import { type Report, report, table } from '../../reports/report';
import { counted, day, days, figure, id, joined, rateClass, signed, slot, type Text, text } from '../../reports/text';
import { findingTables, mistakeNotes } from '../audit/report';
import { describeAttached } from '../documents/report';
import type { Outcome } from './decide-filings';
import type { Edit } from './edits';
import type { PreviewedRule, Written } from './preview';
import type { Recording } from './recording';

export interface Decided extends Written {
  readonly filing: string;
  readonly status: Status;
  readonly interim: boolean;
  /** What a correction changes in the last decision. */
  readonly edits: readonly Edit[];
}

/** The most rows that the terminal shows of the main table, and of each other table. */
const [SCREEN_ROWS, FEW] = [40, 10];

/** The page names an entry as its grid does, in the slot `entry`. */
export function editList(label: string, edits: readonly (Edit & { readonly filing?: string })[]): Blocks {
  const isOfSeveral = new Set(edits.map(({ filing }) => filing)).size > 1;
  const inLine = ({ field, before, after }: Edit): string =>
    before === null || after === null
      ? `${field} is ${before === null ? 'added' : 'removed'}: ${before ?? after ?? ''}`
      : `${field} from ${before} to ${after}`;
  const shown = (value: string | null): Text => (isDay(value) ? day(value) : value);
  const grid = table<Edit>({
    label,
    rows: edits,
    long: 'shortened',
    columns: [
      { title: 'Entry in the filing', cell: (edit) => slot('entry', edit) },
      { title: 'Was', fold: 'labelled', cell: ({ before }) => shown(before) ?? 'Not there' },
      { title: 'Is', fold: 'labelled', cell: ({ after }) => shown(after) ?? 'Taken out' },
    ],
  });
  return [
    only('terminal', bullets(edits.map((it) => [isOfSeveral && `${it.filing}, `, inLine(it)]))),
    only('page', grid),
  ];
}

/** The first block of each charge, with the default options, on the day when the most components are set. */
function mainMoves(moves: readonly PreviewedChange[]): readonly PreviewedChange[] {
  if (moves.length <= SCREEN_ROWS) return moves;
  const usual = moves.filter(({ options }) => Object.keys(options).length === 0);
  const weights = new Map<string, number>();
  for (const move of usual) {
    const set = moveCauses(move).filter(({ how }) => how === 'set' || how === 'restated');
    weights.set(move.on, (weights.get(move.on) ?? 0) + set.length);
  }
  const [mainDay] = [...weights].sort((a, b) => b[1] - a[1])[0] ?? [];
  const onDay = mainDay === undefined ? moves : usual.filter(({ on }) => on === mainDay);
  return onDay.filter((it, at) => it.class !== onDay[at - 1]?.class || it.charge !== onDay[at - 1]?.charge);
}

function describeRange(changes: readonly Figure[]): Text {
  const known = changes.filter((it) => it !== UNKNOWN).sort((a, b) => new Exact(a).comparedTo(b));
  const ends = [...new Set([...known.slice(0, 1), ...known.slice(-1)])].map((it) => signed(figure(it)));
  return joined([joined(ends, ' to '), known.length < changes.length && UNKNOWN], ', or ');
}

/** A row for each component that is set, over all the classes and blocks. */
function componentsTable(moves: readonly PreviewedChange[]): Blocks {
  const rows = new Map<string, { on: string; name: Text; classes: Set<string>; changes: Figure[] }>();
  for (const move of moves) {
    for (const cause of moveCauses(move).filter(({ how }) => how === 'set')) {
      const { on, charge } = move;
      const key = [on, charge, cause.component, cause.within].join();
      const name = joined([charge !== cause.component && charge, causeName(cause)]);
      const row = rows.get(key) ?? { on, name, classes: new Set(), changes: [] };
      rows.set(key, row);
      row.classes.add(move.class);
      row.changes.push(cause.change);
    }
  }
  return table({
    label: 'Components that are set',
    rows: [...rows.values()].sort((a, b) => a.on.localeCompare(b.on)),
    most: 2 * FEW,
    columns: [
      { title: 'From', cell: ({ on }) => day(on) },
      { title: 'Component', cell: ({ name }) => name },
      { title: 'Classes', cell: ({ classes }) => classes.size },
      { title: 'Change', cell: ({ changes }) => describeRange(changes) },
    ],
  });
}

function rulesTable(rules: readonly PreviewedRule[], most: number | undefined): Blocks {
  const whom = (codes: readonly string[] | null): Text =>
    codes?.length === 1 ? rateClass(codes[0]) : (codes?.join(', ') ?? 'All');
  return table({
    ...{ label: 'Rules that it sets', rows: rules, most, long: 'shortened' },
    columns: [
      { title: 'Rule', cell: (it) => joined([...new Set([it.rule, it.id])].map(id), ': ') },
      { title: 'In force', fold: true, cell: ({ from, until }) => days(from, until) },
      { title: 'For', fold: 'labelled', cell: ({ classes }) => whom(classes) },
    ],
  });
}

/** What a dry run would do. A correction's edits already say which components and rules it touches. */
function previewBlocks(written: Written, detail: boolean, isCorrection = false): Blocks {
  const { changes = [], rules = [], findings = [] } = written;
  const label = 'Rates that would move';
  const isLong = !detail && changes.length + changes.flatMap(moveCauses).length > (isCorrection ? 0 : SCREEN_ROWS);
  const shown = isLong ? mainMoves(changes) : changes;
  const most = detail ? undefined : FEW;
  return [
    paragraph(changes.length > 0 ? text`It would move ${countMoves(changes)}.` : 'No rate would change.'),
    only('page', table(movesTable(label, changes))),
    only('terminal', [
      table({ ...movesTable(label, shown, !isLong), most: detail ? undefined : SCREEN_ROWS }),
      shown.length < changes.length &&
        paragraph(text`${counted(changes.length - shown.length, 'more rate')} in other blocks, days or options.`),
      isLong && !isCorrection && componentsTable(changes),
    ]),
    (detail || !isCorrection) && rulesTable(rules, most),
    paragraph(
      findings.length > 0
        ? text`The audit would have ${counted(findings.length, 'new finding')}.`
        : 'No new audit finding.',
    ),
    findingTables(findings, detail ? undefined : 2),
    only('terminal', [
      !detail &&
        (isLong || rules.length > FEW || findings.length > 2) &&
        paragraph('For every block, component, rule and finding, add --detail.'),
      paragraph('Nothing was written.'),
    ]),
  ];
}

const OUTCOMES: Readonly<Record<Outcome, readonly [done: string, planned?: string]>> = {
  recorded: ['recorded', 'would be recorded'],
  corrected: ['corrected', 'would be corrected'],
  unchanged: ['already on record'],
  superseded: ['already on record, and since corrected; the correction stands'],
  kept: ['differs from your own version, which stands'],
};

export function recordingReport(recording: Recording, { detail = false }: { detail?: boolean } = {}): Report {
  const { filings, receipts, dryRun, edits, documents = [] } = recording;
  const outcomes = filings.map(({ book, filing, outcome, version }) => {
    const [done, planned = done] = OUTCOMES[outcome];
    return `${book} ${filing}: ${dryRun ? planned : done}${outcome === 'corrected' ? `, as version ${version}` : ''}`;
  });
  return report({}, [
    only('terminal', lines(outcomes)),
    editList('Entries that would change', edits),
    documents.map((attached) => describeAttached(attached, dryRun)),
    dryRun ? previewBlocks(recording, detail, edits.length > 0) : lines(receipts.map(receiptInWords)),
    mistakeNotes(recording.warnings),
  ]);
}

export function decisionReport(decided: Decided, { detail = false }: { detail?: boolean } = {}): Report {
  const { book, filing, status, interim, dryRun } = decided;
  const outcome = `${dryRun ? 'would be ' : ''}${status}${interim ? ' as interim, subject to refund' : ''}`;
  return report({}, [
    only('terminal', paragraph(`${book} ${filing}: ${outcome}`)),
    editList('Entries that would change', decided.edits),
    dryRun ? previewBlocks(decided, detail) : paragraph(receiptInWords(decided)),
    mistakeNotes(decided.warnings),
  ]);
}

export const DETAIL_HELP = 'In a dry run, show every block and component.';
