import { basename } from 'node:path';
import { type Fault, RatebookError, refusal } from '../../../events/values/error';
import type { Form } from '../../../events/values/forms/form';
import { bookId, day, label, text } from '../../../events/values/forms/scalars';
import { foldBook } from '../../../projections/book';
import { checkBatch, MAX_FILE_BYTES } from '../filings';
import type { BooksService } from '../../platform/ledger/books.service';
import { formField } from '../../platform/operations/fields';
import { fileFault } from '../../platform/tables/file-error';
import type { Source } from '../../platform/tables/input';
import { chooseBook } from './choose-book';
import type { Draft, DraftOptions, DraftProblem } from './draft.service';
import { compose } from './filing/compose';
import { writeYaml } from './filing/write-yaml';
import { openFile } from './open-file';
import { describePlaces, type Heading, type Unread } from './reading';

const HEADING_FORMS: Readonly<Record<keyof Heading, Form>> = {
  book: bookId,
  filing: label,
  title: text,
  issued: day,
  effective: day,
};
const HEADING_KEYS = Object.keys(HEADING_FORMS) as (keyof Heading)[];

/** Those of the heading's keys that have a value, each checked as `record` will. */
function checked(values: Partial<Heading>): Partial<Heading> {
  const stated = HEADING_KEYS.filter((key) => values[key] !== undefined).map((key) => [
    key,
    formField(key, HEADING_FORMS[key], values[key]),
  ]);
  return Object.fromEntries(stated) as Partial<Heading>;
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
  const reason = `the file does not give ${missing.map((key) => wanted[key]).join(' or ')}. Add ${missing.map((key) => `--${key}`).join(' and ')}.`;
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
    ? [`${book.id} already has a filing ${heading.filing}. Give another id with --filing, or use ratebook correct.`]
    : [];
  try {
    await checkBatch([{ name: 'the draft', text: yaml }], { as: 'record' }, (id) =>
      Promise.resolve(isTaken ? foldBook(id, []) : book),
    );
    return { faults: [], notes };
  } catch (error) {
    if (!(error instanceof RatebookError)) throw error;
    return { faults: error.faults.length > 0 ? error.faults : [{ reason: error.message }], notes };
  }
}

export async function draft(source: Source, options: DraftOptions, books: BooksService): Promise<Draft> {
  const name = options.name ?? (typeof source === 'string' ? source : 'input');
  const given = checked(options);
  const file = await openFile(source, name, options);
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
    ...assumed.map(
      (key) => `The table has no ${key} column, so the draft says ${key}: ${heading[key]}. Set it with --${key}.`,
    ),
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
