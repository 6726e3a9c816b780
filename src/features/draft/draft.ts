import { basename } from 'node:path';
import { compareText, FIRST_DAY } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import { refusal } from '../../../events/values/error';
import { UNKNOWN } from '../../../events/values/figure';
import { Required } from '../../../events/values/forms/shape';
import { isUnit, type Unit } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import type { Measures } from '../../../projections/catalog/measures';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Book } from '../../../projections/book';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { fileFault } from '../../platform/file-error';
import { file, type FileInput, GivenFile } from '../../platform/given-file';
import { MAX_FILE_BYTES, parseFilingFile } from '../filings';
import { type Draft, type DraftedFiling, listFigures, toProblem } from './answer';
import { assemble } from './assemble/assemble';
import { NO_UNIT } from './assemble/units';
import { DraftBiller } from './check/bills';
import { findOnRecord } from './check/on-record';
import { type Trial, tryRecording } from './check/trial';
import { chooseBook } from './choose-book';
import { compose, type Composition } from './filing/compose';
import { writeYaml } from './filing/write-yaml';
import { missingHeading, settleHeading, unusedInputs } from './heading';
import { DRAFT_LIMITS } from './limits';
import { openFile } from './open-file';
import { DraftOptions } from './options';
import { Precedent } from './precedent';
import {
  describePlaces,
  type Given,
  type Heading,
  type Price,
  type Problem,
  type Reading,
  type Remarks,
} from './price';
import { draftReport } from './report';
import { fileName, writeFolder } from './write-folder';

export class DraftRequest extends DraftOptions {
  @Required(file(), 'Tariff sheets as PDF or text, a rate table or history as CSV or xlsx, or URDB JSON.')
  readonly file!: FileInput;
}

/** A table must say what a flag could say for it, and any file must have a price. */
function checkHasRates(
  name: string,
  kind: Reading['kind'],
  { prices, problems, notes }: Remarks & { prices: Price[] },
): void {
  const lacks = (field: string, what: string): Error =>
    fileFault('missing-column', name, undefined, say`the table does not say ${what}. Add ${mention(field)}.`, field);
  const figures = prices.filter(({ figure }) => figure !== undefined);
  if (kind !== 'sheets' && figures.length > 0 && figures.every(({ doubt }) => doubt === NO_UNIT))
    throw lacks('per', 'what its rates are billed per');
  if (prices.some(({ code }) => code === '')) throw lacks('class', 'which class its rates are for');
  if (
    kind === 'sheets'
      ? prices.some((it) => !it.isElsewhere) || problems.length > 0
      : figures.some(({ doubt }) => !doubt)
  )
    return;
  const faults = [...prices.flatMap(({ place, doubt }) => (doubt ? { place, reason: doubt } : [])), ...problems].map(
    ({ place, reason }) => ({ field: place && describePlaces([place]), reason }),
  );
  const hint = kind === 'sheets' ? ' The text has no price, such as Customer Charge: $8.00 per month.' : '';
  throw refusal('no-rates', `${name}: no rate could be read.${hint}`, [
    ...faults,
    ...notes.map((reason) => ({ reason })),
  ]);
}

/** The book's unit, and what the filings must state of it and of their currency. */
function settleMeasures(
  reading: Reading,
  prices: readonly Price[],
  { measures }: Precedent,
  given: Given,
): { unit: Unit; stated: Partial<Measures>; notes: string[] } {
  const units = [...prices.map(({ per }) => per), ...prices.map(({ demandIn }) => demandIn)].filter(isUnit);
  const unit = measures.unit ?? reading.unit ?? units[0] ?? 'therm';
  const currency = given.currency?.toUpperCase() ?? reading.currency ?? prices.find((it) => it.currency)?.currency;
  const isMetric = ['gj', 'm3', 'kwh'].includes(unit) && (currency ?? measures.currency) === undefined;
  const note = `The file names no currency, so its prices are taken as ${DEFAULT_CURRENCY}. Give the currency if it is another.`;
  const stated = { currency, unit: [unit, ...units].every((it) => it === 'therm') ? undefined : unit };
  return { unit, stated, notes: isMetric ? [note] : [] };
}

function toFiling(heading: Parameters<typeof writeYaml>[0], body: Composition, from: string): DraftedFiling {
  const text = writeYaml(heading, body, [
    `Drafted from ${from}. Each figure's line or page is beside it. Review it, then run ratebook record.`,
    ...(body.problems.length > 0 ? ['Some prices could not be read. They are `unknown` below.'] : []),
  ]);
  const tooLarge = 'its draft would be larger than a filing file may be. Split it by class.';
  if (Buffer.byteLength(text) > MAX_FILE_BYTES) throw fileFault('too-large', from, undefined, tooLarge);
  const { filing, effective } = heading;
  const name = fileName(filing);
  const { filing: data, faults } = parseFilingFile({ name, text });
  return { filing, effective, name, text, data: data && faults.length === 0 ? data : null, figures: listFigures(body) };
}

interface DraftedDates extends Remarks {
  readonly answer: Partial<Heading> & Pick<Draft, 'classes' | 'currency' | 'filings' | 'corrections' | 'onRecord'>;
  readonly trial?: Trial;
  readonly biller?: DraftBiller;
}

/** A filing for each date of the prices, sorted by whether the book has it already, and what `record` would say. */
async function draftFilings(
  prices: readonly Price[],
  reading: Reading,
  precedent: Precedent,
  current: Book,
  given: Given,
  name: string,
): Promise<DraftedDates> {
  const { kind } = reading;
  const from = basename(name).replace(/\p{Cc}/gu, ' ');
  const hasRates = prices.some(({ figure, doubt }) => figure && (!doubt || reading.isFiling));
  const days = [...groupBy(prices, ({ day }) => (kind === 'history' ? day : undefined))];
  if (days.length > DRAFT_LIMITS.dates)
    throw fileFault('too-large', name, undefined, `the table is past the limit of ${DRAFT_LIMITS.dates} dates.`);
  const { unit, stated, notes } = settleMeasures(reading, prices, precedent, given);
  const everyDay = groupBy(prices, ({ code }) => code);
  const [filings, corrections, onRecord, problems]: [DraftedFiling[], DraftedFiling[], string[], Problem[]] = [
    [],
    [],
    [],
    [],
  ];
  let last: Partial<Heading> = {};
  for (const [day, ofDay] of days.sort(([a = ''], [b = '']) => compareText(a, b))) {
    const { heading, missing, ...lacks } = settleHeading(
      reading,
      day,
      { ...given, book: current.id || undefined },
      `Rates from ${from}`,
    );
    if (missing.length > 0 && hasRates && (kind !== 'sheets' || reading.isFiling)) throw missingHeading(missing, name);
    const body = compose(ofDay, { kind, precedent, day: heading.effective ?? FIRST_DAY, unit, everyDay });
    const whole = {
      ...(heading as Heading),
      ...stated,
      status: ofDay.some((it) => it.isProposed) ? 'proposed' : undefined,
    };
    const isWhole = missing.length === 0 && hasRates && body.entries.length + body.rules.length > 0;
    const filing = isWhole ? toFiling(whole, body, from) : undefined;
    const known = filing?.data && kind !== 'sheets' ? findOnRecord(filing.data, current) : undefined;
    for (const remarks of hasRates ? [lacks, body] : [body]) problems.push(...remarks.problems);
    if (!known) notes.push(...(hasRates ? lacks.notes : []), ...body.notes);
    if (!known || filings.length === 0) last = heading;
    if (!known) filings.push(...(filing ? [filing] : []));
    else if (known.differences.length === 0) onRecord.push(known.filing.filing);
    else {
      const { filing: id, title, issued } = known.filing;
      corrections.push(toFiling({ ...whole, filing: id, title, issued }, body, from));
      problems.push({
        place: ofDay[0]?.place,
        reason: `Filing ${id} is on record with other figures. Here ${known.differences.slice(0, 5).join('; ')}.`,
      });
    }
  }
  const trial = hasRates && current.id ? await tryRecording(filings, current) : undefined;
  const currency = stated.currency ?? precedent.measures.currency ?? DEFAULT_CURRENCY;
  const classes = hasRates ? [...everyDay.keys()] : [];
  const biller = trial?.after && last.effective ? new DraftBiller(trial.after, unit) : undefined;
  return { answer: { ...last, classes, currency, filings, corrections, onRecord }, problems, notes, trial, biller };
}

async function draft(given: Checked<DraftRequest>, { books }: Ledger): Promise<Draft> {
  const { name = given.file.name, out } = given;
  const opened = await openFile(new GivenFile(given.file.source, name), given);
  const chosen = await chooseBook(opened, books, given);
  // A shipped book lends its names even to a ledger that doesn't hold it.
  const current = chosen.id ? await books.current(chosen.id) : chosen;
  const precedent = new Precedent(chosen);
  const reading = opened.read(precedent);
  const assembled = assemble(reading, precedent, given);
  checkHasRates(name, reading.kind, assembled);
  const { prices } = assembled;
  const first = await draftFilings(prices, reading, precedent, current, given, name);
  const doubts = (reading.examples ?? []).flatMap(
    (it) => first.biller?.checkExample(it, prices, first.answer.effective ?? FIRST_DAY, assembled.notes) ?? [],
  );
  const { answer, trial, biller, ...remarks } =
    doubts.length > 0 ? await draftFilings([...prices, ...doubts], reading, precedent, current, given, name) : first;
  const { filings, corrections, onRecord, classes, effective = UNKNOWN } = answer;
  const written =
    out !== undefined && filings.length + corrections.length > 0 ? await writeFolder(out, answer, given.force) : [];
  const problems = [...[...remarks.problems, ...assembled.problems].map(toProblem), ...(trial?.problems ?? [])];
  const unused = unusedInputs(prices, reading.kind === 'history', given);
  const nothing =
    corrections.length + onRecord.length > 0 ? 'Nothing is new.' : 'Nothing could be drafted. See the problems.';
  return {
    ...{ book: chosen.id || UNKNOWN, filing: UNKNOWN, title: UNKNOWN, issued: UNKNOWN, effective },
    ...answer,
    text: filings.at(-1)?.text ?? `# ${nothing}\n`,
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    notes: [...new Set([...remarks.notes, ...assembled.notes, ...unused, ...(trial?.notes ?? []), ...written])],
    bills: filings.length > 0 ? (biller?.typicalBills(classes, effective, given.usage) ?? []) : [],
    source: opened.source,
    columns: opened.columns?.length ? opened.columns : null,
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
