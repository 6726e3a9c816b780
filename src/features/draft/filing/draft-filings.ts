import { compareText, FIRST_DAY } from '../../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../../events/values/currency';
import { UNKNOWN } from '../../../../events/values/figure';
import { isUnit, type Unit } from '../../../../events/values/units';
import type { Book } from '../../../../projections/book';
import { statedMeasures } from '../../../../projections/catalog/measures';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { pastLimit } from '../../../platform/file-error';
import { checkFilingData, type FilingFile, MAX_FILE_BYTES } from '../../filings';
import { distinct } from '../alike';
import { type Draft, type DraftedFiling, toProblem } from '../answer';
import { tryRecording } from '../check/dry-run';
import { findOnRecord } from '../check/on-record';
import { checkLimit } from '../limits';
import type { Price } from '../price';
import type { Context, Heading, Problem } from '../reading';
import { fileName } from '../write-folder';
import type { Body } from './body';
import { compose } from './compose';
import { settleHeading } from './heading';
import { writeYaml } from './write-yaml';

/** The fields in which the prices of one label agree, on every date. */
const LABEL = ['code', 'charge', 'name', 'part', 'per', 'when', 'isTotal', 'isElsewhere', 'classDefinition'] as const;

/** `after` is the book as it would be, unless the drafts have faults. */
type Drafted = Omit<Draft, 'text' | 'bills' | 'source' | 'columns'> & { readonly after?: Book };

function toFiling(heading: Heading, body: Body, prices: Price[]): { drafted: DraftedFiling; file: FilingFile } {
  const { document, figures } = writeYaml(heading, body, prices);
  const { filing, effective } = heading;
  const [name, text] = [fileName(filing), document.toString({ lineWidth: 0, directives: false })];
  if (Buffer.byteLength(text) > MAX_FILE_BYTES)
    throw pastLimit(body.given.name, undefined, 'its draft', MAX_FILE_BYTES, 'bytes', 'Split the file by class.');
  const file = checkFilingData({ name, text }, document.toJS());
  const data = file.faults.length === 0 ? (file.filing ?? null) : null;
  return { drafted: { filing, effective, name, text, data, figures }, file };
}

/** The book's unit and currency, and those of them that the filings must state. */
function settleMeasures(prices: readonly Price[], context: Context): { unit: Unit; currency?: string; stated: object } {
  const { given, precedent } = context;
  const { book } = precedent.tariff;
  const recorded = statedMeasures(book.filings.standings({ position: book.head.position }));
  const units = [...prices.map(({ per }) => per), ...prices.map(({ demandIn }) => demandIn)].filter(isUnit);
  const unit = recorded.unit ?? context.unit ?? units[0] ?? 'therm';
  const currency = given.currency?.toUpperCase() ?? context.currency ?? prices.find((it) => it.currency)?.currency;
  const stated = { currency, unit: [unit, ...units].every((it) => it === 'therm') ? undefined : unit };
  return { unit, currency: currency ?? recorded.currency, stated };
}

/** A filing for each date of the prices, sorted by whether the `current` book has it, and what `record` would say. */
export function draftFilings(prices: readonly Price[], context: Context, current: Book): Drafted {
  const { kind, given, isFiling } = context;
  const days = [...groupBy(prices, ({ day }) => (kind === 'history' ? day : undefined))];
  checkLimit(given.name, 'the table', days.length, 'dates');
  const hasRates = prices.some(({ figure, doubt }) => figure && (!doubt || isFiling));
  const labels = groupBy(distinct(prices, ...LABEL), ({ code }) => code);
  const standings = kind === 'sheets' ? [] : current.filings.standings({ position: current.head.position });
  const { unit, currency, stated } = settleMeasures(prices, context);
  const [problems, notes]: [Problem[], string[]] = [[], []];
  if (['gj', 'm3', 'kwh'].includes(unit) && currency === undefined)
    notes.push(
      `The file names no currency, so its prices are taken as ${DEFAULT_CURRENCY}. Give the currency if it is another.`,
    );

  const fresh: ReturnType<typeof toFiling>[] = [];
  const [corrections, onRecord]: [DraftedFiling[], string[]] = [[], []];
  let last: Partial<Heading> = {};
  for (const [day, ofDay] of days.sort(([a = ''], [b = '']) => compareText(a, b))) {
    const ofFiling: Context = { ...context, problems: [], notes: [] };
    const heading = hasRates ? settleHeading(day, ofFiling) : {};
    const isHeaded = hasRates && ofFiling.problems.length === 0;
    const body = compose(ofDay, labels, { ...ofFiling, day: heading.effective ?? FIRST_DAY, unit });
    const status = ofDay.some((it) => it.isProposed) ? 'proposed' : undefined;
    const whole = { ...(heading as Heading), status, ...stated };
    const filing = isHeaded && body.shares.length + body.rules.length > 0 ? toFiling(whole, body, ofDay) : undefined;
    const known = filing?.drafted.data && findOnRecord(filing.drafted.data, standings);
    problems.push(...body.problems);
    if (!known || fresh.length === 0) last = heading;
    if (!known) {
      notes.push(...body.notes);
      if (filing) fresh.push(filing);
    } else if (known.differences.length === 0) onRecord.push(known.filing.filing);
    else {
      const { filing: id, title, issued } = known.filing;
      corrections.push(toFiling({ ...whole, filing: id, title, issued }, body, ofDay).drafted);
      const reason = `Filing ${id} is on record with other figures. Here ${known.differences.slice(0, 5).join('; ')}.`;
      problems.push({ place: ofDay[0]?.place, reason });
    }
  }
  notes.push(...context.notes);
  const files = fresh.map(({ file }) => file);
  const { after, faults = [] } = hasRates && current.id ? tryRecording(files, current, notes) : {};
  const { filing = UNKNOWN, title = UNKNOWN, issued = UNKNOWN, effective = UNKNOWN } = last;
  return {
    ...{ book: last.book ?? (current.id || UNKNOWN), filing, title, issued, effective },
    classes: hasRates ? [...labels.keys()] : [],
    currency: currency ?? DEFAULT_CURRENCY,
    filings: fresh.map(({ drafted }) => drafted),
    corrections,
    onRecord,
    problems: distinct([...[...problems, ...context.problems].map(toProblem), ...faults], (it) => it),
    notes,
    after: last.effective ? after : undefined,
  };
}
