import type { Hash } from '../../../events/log/chain';
import type { RatebookEvent } from '../../../events/log/ratebook-event';
import type { Answer, BookPosition } from '../../../projections/answer';
import type { Receipt } from '../../platform/ledger/writer.service';
import { countMoves, movesTable } from '../../reports/rate-moves';
import { aside, type Blocks, lines, paragraph, receiptInWords, type Report, report, table } from '../../reports/report';
import { counted, type Text, text } from '../../reports/text';
import type { Copied } from './copy-ledger';
import type { Step, Append } from './steps';
import type { Verification } from './verification';

export interface Restored extends Copied {
  readonly file: string;
  /** With `partial`, why each book or document that was not restored is bad. */
  readonly leftOut: readonly string[];
  /** Where the ledger that was there is now: a file, or a generation on the server. Null if there was none. */
  readonly setAside: string | null;
}

export interface Replay extends BookPosition {
  readonly events: number;
  readonly digest: string;
  /** The classes to which the steps are narrowed, if they are. */
  readonly classes?: readonly string[];
  /** Only where they are asked for, in the order of the log. */
  readonly steps?: readonly Step[];
}

export type LoggedEvent = RatebookEvent & { readonly version: number; readonly hash: Hash };

export interface Log extends Answer {
  readonly events: readonly LoggedEvent[];
  /** What to give as `after` for the rest, if `limit` cut the list. */
  readonly next: number | null;
}

export interface Commits extends Answer {
  /** In the order of the log. */
  readonly commits: readonly Append[];
}

export interface ListedBook extends Receipt {
  /** Only of a bad book, whose `position` and `head` are those of the part that can be read. */
  readonly fault?: { readonly code: string; readonly message: string };
}

export interface Books {
  readonly books: readonly ListedBook[];
}

export interface Exported extends Receipt {
  readonly events: number;
  /** Why the export stops early, if the chain is broken. */
  readonly broken: string | null;
  /** How many documents it holds. */
  readonly documents: number;
  /** What is wrong with each document that is left out. */
  readonly lost: readonly string[];
  /** Of URDB: what is on a bill and not in the file, and what else its reader should know. */
  readonly notHeld?: readonly string[];
  readonly caveats?: readonly string[];
}

export interface Backup extends Copied {
  readonly out: string;
}

export function booksReport({ books }: Books): Report {
  const listed = books.map((it) =>
    it.fault ? text`${it.fault.message} For more, run ratebook verify --book ${it.book}.` : receiptInWords(it),
  );
  const blocks = lines(listed) || paragraph('The ledger has no books.');
  return { ...report({}, blocks), hasFindings: books.some(({ fault }) => fault) };
}

export function logReport(log: Log): Report {
  return report(log, [
    table({
      label: 'Events',
      rows: log.events,
      columns: [
        { title: 'Position', cell: (event) => event.position },
        { title: 'Filing', cell: (event) => event.filing },
        { title: 'Event', cell: (event) => event.type },
        { title: 'Hash', cell: (event) => event.hash.slice(0, 12) },
        { title: 'By', cell: (event) => event.by },
        { title: 'Summary', cell: (event) => event.summary },
      ],
    }),
    paragraph(log.next !== null && text`For more, add ${{ field: 'after', value: String(log.next) }}.`),
  ]);
}

export function commitsReport(answer: Commits): Report {
  return report(
    answer,
    table({
      label: 'Commits',
      rows: answer.commits,
      columns: [
        { title: 'Position', cell: (commit) => commit.position },
        { title: 'Action', cell: (commit) => commit.action },
        { title: 'Filing', cell: (commit) => commit.filing },
        { title: 'By', cell: (commit) => commit.by },
        { title: 'Summary', cell: (commit) => commit.summary },
      ],
    }),
  );
}

function stepBlocks(
  { position, action, filing, status, summary, by, changes }: Step,
  classes: Replay['classes'],
): Blocks {
  const what = [action, filing, by !== null && `by ${by}`].filter(Boolean).join(' ');
  const verb = status === 'proposed' || status === 'suspended' ? 'If approved, it would move' : 'It moved';
  const moved =
    changes.length > 0
      ? text`${verb} ${countMoves(changes)}.`
      : text`No rate${classes && ` of class ${classes.join(' or ')}`} moved.`;
  return [lines([`Position ${position}, ${what}: ${summary}`, moved]), table(movesTable('Rates that moved', changes))];
}

export function replayReport(replay: Replay): Report {
  const { events, digest, steps, classes } = replay;
  return report(replay, [
    paragraph(
      text`Replayed ${counted(events, 'event')}${steps && [' in ', counted(steps.length, 'step')]}, digest ${digest}`,
    ),
    steps?.map((step) => stepBlocks(step, classes)),
  ]);
}

export function verificationReport({ ok, book, events, head, documents, headFoundAt, problems }: Verification): Report {
  const held = [counted(events, 'event'), documents > 0 && [' and ', counted(documents, 'document')]];
  const said = lines([
    ...problems.map(({ message }) => `FAILED: ${message}`),
    ok
      ? text`${book} is intact: ${held}, head ${head}`
      : text`The first ${counted(events, 'event')} hold, up to head ${head}`,
    headFoundAt !== null && `The given head is in the chain, at position ${headFoundAt}.`,
  ]);
  return { ...report({}, said), hasFindings: !ok };
}

export function exportReport(exported: Exported): Report {
  const { lost, broken, events, notHeld = [], caveats = [] } = exported;
  const blocks = [
    paragraph(`Exported ${receiptInWords(exported)}`),
    notHeld.map((what) => aside(`URDB cannot hold this, so its bills will differ: ${what}`)),
    caveats.map((caveat) => aside(`note: ${caveat}`)),
    lost.map((why) => aside(`ratebook: One document was left out. ${why}`)),
    aside(broken !== null && text`ratebook: Only the first ${counted(events, 'event')} were exported. ${broken}`),
  ];
  return { ...report({}, blocks), hasFindings: lost.length + notHeld.length > 0 || broken !== null };
}

function contents({ books, documents }: Copied): Text {
  return text`${counted(books.length, 'book')} and ${counted(documents, 'document')}`;
}

export function backupReport(backup: Backup): Report {
  return report({}, lines([text`Copied ${contents(backup)} to ${backup.out}.`, ...backup.books.map(receiptInWords)]));
}

export function restoreReport(restored: Restored): Report {
  const { file, books, setAside } = restored;
  return report(
    {},
    lines([
      text`Restored ${contents(restored)} from ${file}.`,
      ...books.map(receiptInWords),
      ...restored.leftOut.map((why) => `Left out: ${why}`),
      setAside !== null && `The ledger that was there is kept as ${setAside}.`,
    ]),
  );
}
