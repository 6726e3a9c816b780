import { basename } from 'node:path';
import { FIRST_DAY } from '../../../events/values/calendar';
import { refusal } from '../../../events/values/error';
import { UNKNOWN } from '../../../events/values/figure';
import { Required } from '../../../events/values/forms/shape';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { fileFault } from '../../platform/file-error';
import { file, type FileInput, GivenFile } from '../../platform/given-file';
import { MAX_FILE_BYTES, parseFilingFile } from '../filings';
import { type Draft, type DraftedFiling, figuresOf, problemOf } from './answer';
import { chooseBook } from './choose-book';
import { compose, type Composition } from './filing/compose';
import { writeYaml } from './filing/write-yaml';
import { headingOf, missingKeys, problemFor, refusalFor, unusedInputs } from './heading';
import { DRAFT_LIMITS } from './limits';
import { measuresFor } from './measures';
import { openFile } from './open-file';
import { DraftOptions } from './options';
import { describePlaces, type Heading, type Reading } from './reading';
import { draftReport } from './report';
import { tryRecording } from './try-recording';
import { writeFolder } from './write-folder';

export class DraftRequest extends DraftOptions {
  @Required(file(), 'Tariff sheets as PDF or text, or a rate table or history as CSV or xlsx.')
  readonly file!: FileInput;
}

function noRates(name: string, readings: readonly Reading[], isTable: boolean): Error {
  const faults = readings.flatMap(({ unread, listed, notes }) => [
    ...[...unread, ...listed].map(({ code, charge, place, reason }) => ({
      field: [code, charge, place && describePlaces([place])].filter(Boolean).join(' '),
      reason,
    })),
    ...notes.map((reason) => ({ reason })),
  ]);
  const hint = isTable ? '' : ' The text has no price, such as Customer Charge: $8.00 per month.';
  return refusal('no-rates', `${name}: no rate could be read.${hint}`, faults);
}

function filingOf(heading: Parameters<typeof writeYaml>[0], body: Composition, from: string): DraftedFiling {
  const text = writeYaml(heading, body, [
    `Drafted from ${from}. Each figure's line or page is beside it. Review it, then run ratebook record.`,
    ...(body.unread.length > 0 ? ['Some prices could not be read. They are `unknown` below, or are left out.'] : []),
  ]);
  if (Buffer.byteLength(text) > MAX_FILE_BYTES) {
    throw fileFault(
      'too-large',
      from,
      undefined,
      'its draft would be larger than a filing file may be. Split it by class.',
    );
  }
  const name = `${heading.filing.replace(/[^\w.-]/g, '-')}.yaml`;
  const { filing: data, faults } = parseFilingFile({ name, text });
  return {
    filing: heading.filing,
    effective: heading.effective,
    name,
    text,
    data: data && faults.length === 0 ? data : null,
    figures: figuresOf(body),
  };
}

async function draft(options: Checked<DraftRequest>, { books }: Ledger): Promise<Draft> {
  const { name = options.file.name, out } = options;
  const given = { ...options, byDate: out !== undefined };
  const opened = await openFile(new GivenFile(options.file.source, name), given);
  const { isTable, source, columns = null } = opened;
  const { book, precedent, readings } = await chooseBook(opened, books, given);
  const hasRates = readings.some(({ rows, rules }) => rows.length + rules.length > 0);
  if (!hasRates && (isTable || readings.every(({ unread, listed }) => unread.length + listed.length === 0)))
    throw noRates(name, readings, isTable);
  if (readings.length > DRAFT_LIMITS.dates)
    throw fileFault('too-large', name, undefined, `the table is past the limit of ${DRAFT_LIMITS.dates} dates.`);

  const { unit, stated, notes } = measuresFor(readings, precedent, options.currency);
  const from = basename(name).replace(/\p{Cc}/gu, ' ');
  const drafts = readings.map((reading) => {
    const { heading, assumed } = headingOf(reading, { ...given, book }, `Rates from ${from}`);
    const missing = missingKeys(heading, reading);
    if (missing.length > 0 && hasRates && (isTable || reading.isFiling)) throw refusalFor(missing, name);
    const body = compose(reading, precedent, heading.effective ?? FIRST_DAY, unit);
    const more = { ...(reading.isProposed && { status: 'proposed' }), ...stated };
    const lacks = (key: string): string =>
      isTable
        ? `The table has no ${key} column`
        : `The file gives no ${key === 'filing' ? 'advice number' : 'issue date'}`;
    return {
      heading,
      filings: missing.length === 0 && hasRates ? [filingOf({ ...(heading as Heading), ...more }, body, from)] : [],
      classes: [...body.classes.keys()],
      problems: [...(hasRates ? missing.map(problemFor) : []), ...body.unread.map(problemOf)],
      notes: [
        ...(hasRates ? assumed : []).map(
          (key) =>
            `${lacks(key)}, so the draft ${key === 'filing' ? `calls it ${heading.filing ?? ''}` : 'takes the effective date for it'}.`,
        ),
        ...reading.notes,
        ...body.notes,
      ],
    };
  });

  const filings = drafts.flatMap((it) => it.filings);
  const trial =
    book !== undefined && filings.length > 0 ? await tryRecording(filings, await books.current(book)) : undefined;
  const written = out !== undefined && filings.length > 0 ? await writeFolder(out, filings, options.force) : [];
  const problems = [...drafts.flatMap((it) => it.problems), ...(trial?.problems ?? [])];
  return {
    ...{ book: UNKNOWN, filing: UNKNOWN, title: UNKNOWN, issued: UNKNOWN, effective: UNKNOWN },
    ...drafts.at(-1)?.heading,
    classes: [...new Set(drafts.flatMap((it) => it.classes))],
    text: filings.at(-1)?.text ?? `# Nothing could be drafted from ${from}. See its problems.\n`,
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    notes: [
      ...new Set([
        ...drafts.flatMap((it) => it.notes),
        ...notes,
        ...unusedInputs(readings, given),
        ...(trial?.notes ?? []),
        ...written,
      ]),
    ],
    filings,
    source,
    columns,
  };
}

export default operation({
  summary: 'Make filing files to review, from tariff sheets (PDF or text) or a table of rates (CSV or xlsx)',
  input: DraftRequest,
  args: ['file'],
  examples: [
    'draft advice.pdf > 21-12.yaml',
    'draft rates.xlsx --book valley-gas --effective 2025-01-01 > valley.yaml',
    'draft gas-costs.csv --book valley-gas --class R --component commodity --per ccf --out filings',
  ],
  routes: ['POST draft'],
  body: 'file',
  bodyBytes: DRAFT_LIMITS.fileBytes,
  run: draft,
  report: draftReport,
});
