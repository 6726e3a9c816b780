import { basename } from 'node:path';
import type { Day } from '../../../events/values/calendar';
import { type Fault, RatebookError, refusal } from '../../../events/values/error';
import { refuseNearMiss } from '../../../events/values/forms/read-input';
import { bookId, day, label, text } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { joinWords, mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import type { BooksService } from '../../platform/ledger/books.service';
import { Ledger } from '../../platform/ledger/ledger';
import { type Checked, checkInput, operation } from '../../platform/operations/operation';
import { fileFault } from '../../platform/tables/file-error';
import { file, type FileInput, GivenFile } from '../../platform/tables/given-file';
import { FileSettings } from '../../platform/tables/settings';
import { checkBatch, MAX_FILE_BYTES } from '../filings';
import { chooseBook } from './choose-book';
import { compose } from './filing/compose';
import { writeYaml } from './filing/write-yaml';
import { DRAFT_LIMITS } from './limits';
import { openFile } from './open-file';
import { describePlaces, type Heading, type Unread } from './reading';

/** The first five fill in what the file doesn't say, or override what it does. */
export class DraftOptions extends FileSettings {
  @Optional(bookId, "The book. By default the ledger's only one, or the only one with the file's classes.")
  readonly book?: string;
  @Optional(label, "The filing's id, or which advice of a compilation. By default, the file's.")
  readonly filing?: string;
  @Optional(text, 'What the filing does.') readonly title?: string;
  @Optional(day, "When it was filed. By default, the file's.") readonly issued?: Day;
  @Optional(day, "When its rates start. By default, the file's.") readonly effective?: Day;
}

export class DraftRequest extends DraftOptions {
  @Required(file(), 'Tariff sheets as PDF or text, or a rate table as CSV or xlsx.') readonly file!: FileInput;
}

/** Something that could not be read, or doesn't add up. Its charge is `unknown` in the draft. */
export interface DraftProblem {
  readonly class: string | null;
  readonly charge: string | null;
  /** Such as `line 12` or `page 3`. */
  readonly place: string | null;
  readonly reason: string;
}

export interface Draft {
  readonly book: string;
  readonly filing: string;
  readonly title: string;
  readonly issued: Day;
  readonly effective: Day;
  readonly classes: readonly string[];
  /** The filing file, in YAML. */
  readonly text: string;
  readonly problems: readonly DraftProblem[];
  /** What the reviewer should know, though nothing is wrong. */
  readonly notes: readonly string[];
}

const HEADING_KEYS = ['book', 'filing', 'title', 'issued', 'effective'] as const;

/** Those of the heading's keys that have a value, each checked as `record` will. */
function checked({ book, filing, title, issued, effective }: Partial<Heading>): Partial<Heading> {
  return checkInput(DraftOptions, { book, filing, title, issued, effective }, refuseNearMiss);
}

function whole(heading: Partial<Heading>, name: string, isTable: boolean): Heading {
  const missing = HEADING_KEYS.filter(
    (key) => heading[key] === undefined && !(isTable && ['filing', 'issued'].includes(key)),
  );
  if (missing.length === 0) return heading as Heading;
  const wanted = {
    book: 'its book',
    filing: 'its advice number',
    title: 'its title',
    issued: 'its issue date',
    effective: 'its effective date',
  };
  const reason = say`the file does not give ${missing.map((key) => wanted[key]).join(' or ')}. Add ${joinWords(
    missing.map((key) => mention(key)),
    ' and ',
  )}.`;
  throw fileFault('missing-heading', name, undefined, reason, missing[0]);
}

function problemOf({ code, charge, place, reason }: Unread): DraftProblem {
  return { class: code ?? null, charge: charge ?? null, place: place ? describePlaces([place]) : null, reason };
}

/** What `record` would say of the draft as it stands. */
async function tryRecording(
  yaml: string,
  heading: Heading,
  books: BooksService,
): Promise<{ faults: readonly Fault[]; notes: string[] }> {
  const book = await books.current(heading.book);
  const isTaken = book.filings.standing(heading.filing, { position: book.head.position }) !== undefined;
  const notes = isTaken
    ? [`${book.id} already has a filing ${heading.filing}. Give it another id, or use ratebook correct.`]
    : [];
  try {
    await checkBatch([{ name: 'the draft', text: yaml }], { as: 'record' }, (id) =>
      Promise.resolve(isTaken ? new Book(id) : book),
    );
    return { faults: [], notes };
  } catch (error) {
    if (!(error instanceof RatebookError)) throw error;
    return { faults: error.faults.length > 0 ? error.faults : [{ reason: error.message }], notes };
  }
}

async function draft(options: Checked<DraftRequest>, { books }: Ledger): Promise<Draft> {
  const { name = options.file.name } = options;
  const given = checked(options);
  const file = await openFile(new GivenFile(options.file.source, name), options);
  const { book, precedent, reading } = await chooseBook(file, books, given);
  if (reading.rows.length === 0) {
    const hint = file.isTable
      ? ''
      : ' A sheet needs a heading such as RATE SCHEDULE 2, and rows such as Customer Charge: $8.00.';
    const faults = reading.unread.map(({ code, charge, place, reason }) => ({
      field: [code, charge, place && describePlaces([place])].filter(Boolean).join(' '),
      reason,
    }));
    throw refusal('no-rates', `${name}: no rate could be read.${hint}`, [
      ...faults,
      ...reading.notes.map((reason) => ({ reason })),
    ]);
  }

  // A table need not be a filing's, so it is known by its date.
  const { effective } = { ...reading.heading, ...given };
  const usual = file.isTable ? { filing: effective && `rates-${effective}`, issued: effective } : {};
  const stated = checked({ ...reading.heading, book, ...given });
  const shortName = basename(name).replace(/\p{Cc}/gu, ' ');
  const heading = whole({ ...usual, title: `Rates from ${shortName}`, ...stated }, name, file.isTable);
  const assumed = (['filing', 'issued'] as const).filter((key) => stated[key] === undefined);

  const body = compose(reading, precedent, heading.effective);
  const problems = body.unread.map(problemOf);
  const notes = [
    ...assumed.map((key) => `The table has no ${key} column, so the draft says ${key}: ${heading[key]}.`),
    ...new Set([...reading.notes, ...body.notes]),
  ];
  const preface = [
    `Drafted from ${shortName}. Each figure's line or page is beside it. Review it, then run ratebook record.`,
    ...(problems.length > 0 ? ['Some rates could not be read. Each is `unknown` below, with the reason.'] : []),
  ];
  const yaml = writeYaml({ ...heading, ...(reading.isProposed && { status: 'proposed' }) }, body, preface);
  if (Buffer.byteLength(yaml) > MAX_FILE_BYTES) {
    throw fileFault(
      'too-large',
      name,
      undefined,
      'its draft would be larger than a filing file may be. Split it by class.',
    );
  }
  const trial = await tryRecording(yaml, heading, books);
  const refused = trial.faults.map(({ line, reason }): DraftProblem => ({
    class: null,
    charge: null,
    place: line === undefined ? null : `line ${line} of the draft`,
    reason: `record will refuse this: ${reason}`,
  }));
  return {
    ...heading,
    classes: [...body.classes.keys()],
    text: yaml,
    problems: [...problems, ...refused],
    notes: [...notes, ...trial.notes],
  };
}

export default operation({
  summary: 'Make a filing file to review, from tariff sheets (PDF or text) or a rate table (CSV or xlsx)',
  input: DraftRequest,
  routes: ['POST draft'],
  body: 'file',
  bodyBytes: DRAFT_LIMITS.fileBytes,
  run: draft,
});
