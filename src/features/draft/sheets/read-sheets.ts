import { compareText } from '../../../../events/values/calendar';
import { addFigures, readFigure, sameFigure } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Precedent } from '../precedent';
import type { Heading, RateRow, Reading, Unread } from '../reading';
import { impossibleDateIn } from './citations';
import { readLabel } from './labels';
import { joined, type Line } from './lines';
import { classesOfSchedule, isRecurring } from './names';
import { readSheet } from './read-sheet';
import { type PrintedRow, rowsIn } from './rows';
import { sectionsOf } from './sections';
import { sheetsIn, type TariffSheet } from './sheets';

const listOf = (names: Iterable<string>): string => [...new Set(names)].join(', ');

/** A recurring charge with three parts or more and their sum. */
function isBillingRate({ text, cells }: PrintedRow): boolean {
  const [total, ...parts] = cells.flatMap((cell) => readFigure(cell) ?? []).reverse();
  const { charge } = parts.length > 2 && sameFigure(total ?? null, addFigures(parts)) ? readLabel(text) : {};
  return charge !== undefined && isRecurring(charge);
}

function titleOf(schedules: readonly string[]): string {
  return `Rates of Schedule${new Set(schedules).size > 1 ? 's' : ''} ${listOf(schedules)}`.slice(0, 200);
}

/** Rows whose figures were read, but whose date or sheet would be a guess. */
function doubtsOf({ schedule, body }: TariffSheet, rows: readonly RateRow[], precedent: Precedent): Unread[] {
  const date = impossibleDateIn(joined(body));
  const own = classesOfSchedule(schedule, precedent);
  const isAstray = (code: string): boolean =>
    own.length > 0 && !own.includes(code) && /^\d/.test(code) && precedent.rateClass(code) !== undefined;
  const charges = new Map(rows.map((row) => [`${row.code} ${row.charge}`, row]));
  return [...charges.values()].flatMap(({ code, charge, per, when, place }) => {
    const subject = { code, charge, per, when, place };
    if (date !== undefined) return { ...subject, reason: `Its sheet takes effect on ${date}, which is no date.` };
    return isAstray(code)
      ? { ...subject, reason: `It stands under Schedule ${schedule}, so its own sheet's heading is lost.` }
      : [];
  });
}

/** Reads the rate sheets in a filing's text. Of a compilation, it takes the advice that is asked for, or the latest. */
export function readSheets(lines: readonly Line[], precedent: Precedent, given: Partial<Heading>): Reading {
  const { sheets, cover } = sheetsIn(lines);
  const withRates = sheets.flatMap((sheet) => {
    const inBook = classesOfSchedule(sheet.schedule, precedent).length > 0;
    if (!inBook && !sheet.isRateSchedule) return [];
    const { sections, columns } = sectionsOf(sheet, precedent);
    const rows = sections.flatMap((section) => section.rows);
    const hasRates = rows.some(({ charge }) => charge && (inBook || isRecurring(charge)));
    return hasRates ? [{ ...sheet, sections, columns, advice: sheet.stamp?.filing ?? cover.filing }] : [];
  });
  const byAdvice = groupBy(withRates, ({ advice }) => advice);
  const latest = withRates.toSorted((a, b) => compareText(a.stamp?.issued ?? '', b.stamp?.issued ?? '')).at(-1);
  const advice = given.filing !== undefined && byAdvice.has(given.filing) ? given.filing : latest?.advice;
  const chosen = byAdvice.get(advice) ?? [];

  const stamp = chosen.find((sheet) => sheet.stamp)?.stamp;
  const dayOf = (sheet: (typeof chosen)[number]): string | undefined =>
    sheet.effective ?? sheet.stamp?.effective ?? stamp?.effective ?? cover.effective;
  const [commonest] = [...groupBy(chosen, dayOf)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const schedules = chosen.map(({ schedule }) => schedule);
  const reading: Reading = {
    heading: { filing: advice, title: titleOf(schedules), issued: stamp?.issued ?? cover.issued, effective: commonest },
    rows: [],
    unread: [],
    notes: [],
    classes: new Map(),
    components: new Map(chosen.flatMap(({ columns }) => [...columns].map(([id, { name }]) => [id, { name }] as const))),
    listsEveryCharge: true,
  };
  for (const sheet of chosen) {
    const day = dayOf(sheet);
    const effective = given.effective === undefined && day !== commonest ? day : undefined;
    const rowsBefore = reading.rows.length;
    readSheet(sheet, sheet.sections, effective, precedent, reading);
    reading.unread.push(...doubtsOf(sheet, reading.rows.slice(rowsBefore), precedent));
    const { number, revision } = sheet.sheet;
    if (revision === 'unknown') reading.notes.push(`The revision of sheet ${number} was not found.`);
    if (effective) reading.notes.push(`Sheet ${number} takes effect on a day of its own, ${effective}.`);
    if (sheet.stamp?.effective && sheet.stamp.effective !== day) {
      reading.notes.push(`Sheet ${number} is stamped for ${sheet.stamp.effective}, but dates its rates ${day ?? ''}.`);
    }
  }

  for (const [other, ofAdvice] of byAdvice) {
    if (other === advice || given.filing === advice) continue;
    const what = `The rates on sheet ${listOf(ofAdvice.map(({ sheet }) => sheet.number))}`;
    const reason =
      other === undefined ? `${what} name no advice.` : `${what} are advice ${other}'s. Draft them as filing ${other}.`;
    reading.unread.push({ place: ofAdvice[0]?.body[0]?.place, reason });
  }
  const read = new Set(withRates.flatMap(({ body }) => body));
  const [lost] = rowsIn(lines.filter((line) => !read.has(line))).rows.filter(isBillingRate);
  if (lost)
    reading.unread.push({
      place: lost.place,
      reason: "A table of billing rates stands under no rate schedule's heading.",
    });
  const withoutRates = sheets.flatMap((sheet) =>
    sheet.stamp && !byAdvice.has(sheet.stamp.filing) ? sheet.stamp.filing : [],
  );
  if (withoutRates.length > 0)
    reading.notes.push(`The file also has sheets with no rates, of advice ${listOf(withoutRates)}.`);
  const others = sheets
    .map(({ schedule }) => schedule)
    .filter((schedule) => !withRates.some((it) => it.schedule === schedule));
  if (others.length > 0)
    reading.notes.push(`Not drafted, as no class's billing rates were found there: Schedule ${listOf(others)}.`);
  return reading;
}
