import { basename } from 'node:path';
import { FIRST_DAY } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import { refusal } from '../../../events/values/error';
import { UNKNOWN } from '../../../events/values/figure';
import { Required } from '../../../events/values/forms/shape';
import { isUnit } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { fileFault } from '../../platform/file-error';
import { file, type FileInput, GivenFile } from '../../platform/given-file';
import { MAX_FILE_BYTES, parseFilingFile } from '../filings';
import { type Draft, type DraftedFiling, listFigures, toProblem } from './answer';
import { assemble } from './assemble/assemble';
import { NO_UNIT } from './assemble/units';
import { chooseBook } from './choose-book';
import { compose, type Composition } from './filing/compose';
import { writeYaml } from './filing/write-yaml';
import { missingHeading, settleHeading, unusedInputs } from './heading';
import { DRAFT_LIMITS } from './limits';
import { openFile } from './open-file';
import { DraftOptions } from './options';
import { Precedent } from './precedent';
import { describePlaces, type Given, type Heading, type Price, type Reading, type Remarks } from './price';
import { draftReport } from './report';
import { tryRecording } from './try-recording';
import { writeFolder } from './write-folder';

export class DraftRequest extends DraftOptions {
  @Required(file(), 'Tariff sheets as PDF or text, or a rate table or history as CSV or xlsx.')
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
function settleMeasures(reading: Reading, prices: readonly Price[], { measures }: Precedent, given: Given) {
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
  const name = `${filing.replace(/[^\w.-]/g, '-')}.yaml`;
  const { filing: data, faults } = parseFilingFile({ name, text });
  return { filing, effective, name, text, data: data && faults.length === 0 ? data : null, figures: listFigures(body) };
}

async function draft(given: Checked<DraftRequest>, { books }: Ledger): Promise<Draft> {
  const { name = given.file.name, out } = given;
  const opened = await openFile(new GivenFile(given.file.source, name), given);
  const chosen = await chooseBook(opened, books, given);
  const [book, precedent] = [chosen.id || undefined, new Precedent(chosen)];
  const reading = opened.read(precedent);
  const { kind } = reading;
  const assembled = assemble(reading, precedent, given);
  checkHasRates(name, kind, assembled);
  const { prices } = assembled;
  const hasRates = prices.some(({ figure, doubt }) => figure && (!doubt || reading.isFiling));
  const days = [...groupBy(prices, ({ day }) => (kind === 'history' ? day : undefined))].sort(([a = ''], [b = '']) =>
    a < b ? -1 : 1,
  );
  if (days.length > DRAFT_LIMITS.dates)
    throw fileFault('too-large', name, undefined, `the table is past the limit of ${DRAFT_LIMITS.dates} dates.`);
  const { unit, stated, notes } = settleMeasures(reading, prices, precedent, given);
  const from = basename(name).replace(/\p{Cc}/gu, ' ');
  const everyDay = groupBy(prices, ({ code }) => code);
  const drafts = days.map(([day, ofDay]) => {
    const settled = settleHeading(reading, day, { ...given, book }, `Rates from ${from}`);
    const { heading, missing } = settled;
    if (missing.length > 0 && hasRates && (kind !== 'sheets' || reading.isFiling)) throw missingHeading(missing, name);
    const body = compose(ofDay, { kind, precedent, day: heading.effective ?? FIRST_DAY, unit, everyDay });
    const status = ofDay.some(({ isProposed }) => isProposed) ? 'proposed' : undefined;
    const filing =
      missing.length === 0 && hasRates ? toFiling({ ...(heading as Heading), status, ...stated }, body, from) : [];
    return { heading, filing, body, remarks: hasRates ? [settled, body] : [body] };
  });
  const filings = drafts.flatMap((it) => it.filing);
  const trial = book && filings.length > 0 ? await tryRecording(filings, await books.current(book)) : undefined;
  const written = out !== undefined && filings.length > 0 ? await writeFolder(out, filings, given.force) : [];
  const remarks = [...drafts.flatMap((it) => it.remarks), assembled];
  const problems = [...remarks.flatMap((it) => it.problems.map(toProblem)), ...(trial?.problems ?? [])];
  const unused = unusedInputs(prices, kind === 'history', given);
  return {
    ...{ book: book ?? UNKNOWN, filing: UNKNOWN, title: UNKNOWN, issued: UNKNOWN, effective: UNKNOWN },
    ...drafts.at(-1)?.heading,
    classes: hasRates ? [...everyDay.keys()] : [],
    text: filings.at(-1)?.text ?? `# Nothing could be drafted from ${from}. See its problems.\n`,
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    notes: [
      ...new Set([...remarks.flatMap((it) => it.notes), ...notes, ...unused, ...(trial?.notes ?? []), ...written]),
    ],
    filings,
    source: opened.source,
    columns: opened.columns ?? null,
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
