import { compareText, FIRST_DAY } from '../../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../../events/values/currency';
import { isUnit } from '../../../../events/values/units';
import type { Book } from '../../../../projections/book';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { pastLimit } from '../../../platform/file-error';
import { checkFilingData, type FilingFile, MAX_FILE_BYTES } from '../../filings';
import type { Draft, DraftedFiling } from '../answer';
import type { Assembly } from '../assemble/assembly';
import { DraftBiller } from '../check/bills';
import { findOnRecord } from '../check/on-record';
import { type DryRun, tryRecording } from '../check/dry-run';
import { settleHeading, sourceName } from '../heading';
import { DRAFT_LIMITS } from '../limits';
import type { Given, Heading, Price, Feedback } from '../price';
import { fileName } from '../write-folder';
import { compose, type Composition } from './compose';
import { writeYaml } from './write-yaml';

interface Drafted extends Feedback {
  readonly answer: Partial<Heading> & Pick<Draft, 'classes' | 'currency' | 'filings' | 'corrections' | 'onRecord'>;
  readonly dryRun?: DryRun;
  readonly biller?: DraftBiller;
}

function toFiling(heading: Heading, body: Composition, given: Given): { drafted: DraftedFiling; file: FilingFile } {
  const { document, figures } = writeYaml(heading, body, [
    `Drafted from ${sourceName(given)}. Each figure's line or page is beside it. Review it, then run ratebook record.`,
    ...(body.problems.length > 0 ? ['Some prices could not be read. They are `unknown` below.'] : []),
  ]);
  const { filing, effective } = heading;
  const [name, text] = [fileName(filing), document.toString({ lineWidth: 0 })];
  if (Buffer.byteLength(text) > MAX_FILE_BYTES)
    throw pastLimit(given.name, undefined, 'its draft', MAX_FILE_BYTES, 'bytes', 'Split the file by class.');
  const file = checkFilingData({ name, text }, document.toJS());
  const data = file.faults.length === 0 ? (file.filing ?? null) : null;
  return { drafted: { filing, effective, name, text, data, figures }, file };
}

/** One price for each distinct label. Together they show the charges and options that a class has on any date. */
function distinctLabels(prices: readonly Price[]): Price[] {
  const label = ({ charge, name, part, per, when, isTotal, isElsewhere, classDefinition }: Price): string =>
    JSON.stringify([charge, name, part, per, when, isTotal, isElsewhere, classDefinition]);
  return [...groupBy(prices, label).values()].map(([first]) => first as Price);
}

/** A filing for each date of the prices, sorted by whether the `current` book has it, and what `record` would say. */
export function draftFilings(prices: readonly Price[], assembly: Assembly, current: Book): Drafted {
  const { kind, parsed, given, precedent } = assembly;
  const days = [...groupBy(prices, ({ day }) => (kind === 'history' ? day : undefined))];
  if (days.length > DRAFT_LIMITS.dates)
    throw pastLimit(given.name, undefined, 'the table', DRAFT_LIMITS.dates, 'dates');
  const hasRates = prices.some(({ figure, doubt }) => figure && (!doubt || parsed.isFiling));
  const labels = new Map([...groupBy(prices, ({ code }) => code)].map(([code, its]) => [code, distinctLabels(its)]));
  const standings = kind === 'sheets' ? [] : current.filings.standings({ position: current.head.position });
  const { problems, notes }: Feedback = { problems: [], notes: [] };

  const units = [...prices.map(({ per }) => per), ...prices.map(({ demandIn }) => demandIn)].filter(isUnit);
  const unit = precedent.measures.unit ?? parsed.unit ?? units[0] ?? 'therm';
  const stated = given.currency?.toUpperCase() ?? parsed.currency ?? prices.find((it) => it.currency)?.currency;
  const measures = { currency: stated, unit: [unit, ...units].every((it) => it === 'therm') ? undefined : unit };
  const currency = stated ?? precedent.measures.currency;
  if (['gj', 'm3', 'kwh'].includes(unit) && currency === undefined)
    notes.push(
      `The file names no currency, so its prices are taken as ${DEFAULT_CURRENCY}. Give the currency if it is another.`,
    );

  const fresh: ReturnType<typeof toFiling>[] = [];
  const [corrections, onRecord]: [DraftedFiling[], string[]] = [[], []];
  let last: Partial<Heading> = {};
  for (const [day, ofDay] of days.sort(([a = ''], [b = '']) => compareText(a, b))) {
    const { heading = {}, ...lacks } = hasRates ? settleHeading(day, assembly) : { problems: [], notes: [] };
    const body = compose(ofDay, { kind, precedent, day: heading.effective ?? FIRST_DAY, unit, labels });
    const whole = {
      ...(heading as Heading),
      status: ofDay.some((it) => it.isProposed) ? 'proposed' : undefined,
      ...measures,
    };
    const isWhole = hasRates && lacks.problems.length === 0 && body.entries.length + body.rules.length > 0;
    const filing = isWhole ? toFiling(whole, body, given) : undefined;
    const known = filing?.drafted.data && findOnRecord(filing.drafted.data, standings);
    problems.push(...lacks.problems, ...body.problems);
    if (!known || fresh.length === 0) last = heading;
    if (!known) {
      notes.push(...lacks.notes, ...body.notes);
      if (filing) fresh.push(filing);
    } else if (known.differences.length === 0) onRecord.push(known.filing.filing);
    else {
      const { filing: id, title, issued } = known.filing;
      corrections.push(toFiling({ ...whole, filing: id, title, issued }, body, given).drafted);
      const reason = `Filing ${id} is on record with other figures. Here ${known.differences.slice(0, 5).join('; ')}.`;
      problems.push({ place: ofDay[0]?.place, reason });
    }
  }
  const [filings, files] = [fresh.map(({ drafted }) => drafted), fresh.map(({ file }) => file)];
  const dryRun = hasRates && current.id ? tryRecording(files, current) : undefined;
  const classes = hasRates ? [...labels.keys()] : [];
  const answer = { ...last, classes, currency: currency ?? DEFAULT_CURRENCY, filings, corrections, onRecord };
  const biller = dryRun?.after && last.effective ? new DraftBiller(dryRun.after, unit) : undefined;
  return { answer, problems, notes, dryRun, biller };
}
