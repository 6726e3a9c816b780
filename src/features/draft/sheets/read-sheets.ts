import { compareText } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { dateInWords, joinDistinct } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { itemTablesIn } from '../items/item-tables';
import { itemize } from '../items/itemize';
import type { Precedent } from '../precedent';
import { emptyReading, type Given, type RateRow, type Reading, type Unread } from '../reading';
import { addStatements } from '../statements/read-statements';
import { impossibleDateIn } from './citations';
import { REDLINE } from './doubts';
import { sheetLayoutOf } from './layout';
import { joined, type Line } from './lines';
import { classesOfSchedule } from './names';
import { readSheet } from './read-sheet';
import { sheetsIn, type TariffSheet } from './sheets';
import { Tally } from './tally';

function titleOf(schedules: readonly string[]): string {
  return `Rates of Schedule${new Set(schedules).size > 1 ? 's' : ''} ${joinDistinct(schedules)}`.slice(0, 200);
}

/** Rows whose figures were read, but whose date or sheet would be a guess. */
function doubtsOf({ schedule, body }: TariffSheet, rows: readonly RateRow[], precedent: Precedent): Unread[] {
  const date = impossibleDateIn(joined(body));
  const own = classesOfSchedule(schedule, precedent);
  const isAstray = (code: string): boolean =>
    own.length > 0 && !own.includes(code) && /^\d/.test(code) && precedent.rateClass(code) !== undefined;
  const charges = new Map(rows.map((row) => [`${row.code} ${row.charge}`, row]));
  const struck = new Set(body.flatMap(({ isStruck, place }) => (isStruck ? place : [])));
  const redlined = rows.flatMap(({ code, charge, per, when, place, cells }) =>
    [...new Set([place, ...cells.flatMap((cell) => cell.place ?? [])])]
      .filter((it) => struck.has(it))
      .map((at) => ({ code, charge, per, when, place: at, reason: REDLINE })),
  );
  const misplaced = [...charges.values()].flatMap(({ code, charge, per, when, place }) => {
    const subject = { code, charge, per, when, place };
    if (date !== undefined) return { ...subject, reason: `Its sheet takes effect on ${date}, which is no date.` };
    return isAstray(code)
      ? { ...subject, reason: `It stands under Schedule ${schedule}, so its own sheet's heading is lost.` }
      : [];
  });
  return [...redlined, ...misplaced];
}

/** Reads the rate sheets in a filing's text. Of a compilation, it takes the advice that is asked for, or the latest. */
export function readSheets(lines: readonly Line[], precedent: Precedent, given: Given): Reading {
  const { sheets, cover } = sheetsIn(lines);
  const withRates = sheets.flatMap((sheet) => {
    const layout = sheetLayoutOf(sheet, precedent, given);
    return layout ? [{ ...sheet, ...layout, advice: sheet.stamp?.filing ?? cover.filing }] : [];
  });
  const byAdvice = groupBy(withRates, ({ advice }) => advice);
  const latest = withRates.toSorted((a, b) => compareText(a.stamp?.issued ?? '', b.stamp?.issued ?? '')).at(-1);
  const advice = given.filing !== undefined && byAdvice.has(given.filing) ? given.filing : latest?.advice;
  const chosen = byAdvice.get(advice) ?? [];

  const stamp = chosen.find((sheet) => sheet.stamp)?.stamp;
  const dayOf = (sheet: (typeof chosen)[number]): string | undefined =>
    sheet.effective ?? sheet.stamp?.effective ?? stamp?.effective ?? cover.effective;
  const [commonest] = [...groupBy(chosen, dayOf)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const schedules = chosen.flatMap(({ schedule }) => schedule || []);
  const tally = new Tally();
  const reading = emptyReading({
    heading: {
      filing: advice,
      title: schedules.length > 0 ? titleOf(schedules) : undefined,
      issued: stamp?.issued ?? cover.issued,
      effective: commonest,
    },
    components: new Map(chosen.flatMap(({ columns }) => [...columns].map(([id, { name }]) => [id, { name }] as const))),
    listsEveryCharge: true,
    isFiling: chosen.some(({ isFiled }) => isFiled),
    currency: chosen.flatMap(({ walk }) => walk?.stated ?? []).find(({ currency }) => currency)?.currency,
  });
  for (const sheet of chosen) {
    const day = dayOf(sheet);
    const effective = given.effective === undefined && day !== commonest ? day : undefined;
    const rowsBefore = reading.rows.length;
    if (sheet.walk) {
      addStatements(
        sheet,
        sheet.walk,
        { class: new Set(schedules).size < 2 ? given.class : undefined, effective },
        precedent,
        reading,
      );
      tally.take(sheet.walk.taken);
    } else readSheet(sheet, sheet.sections, effective, precedent, reading, tally);
    reading.unread.push(...doubtsOf(sheet, reading.rows.slice(rowsBefore), precedent));
    const { number, revision } = sheet.sheet;
    if (revision === 'unknown') reading.notes.push(`The revision of sheet ${number} was not found.`);
    if (effective) reading.notes.push(`Sheet ${number} takes effect on a day of its own, ${dateInWords(effective)}.`);
    if (sheet.stamp?.effective && sheet.stamp.effective !== day) {
      reading.notes.push(
        `Sheet ${number} is stamped for ${dateInWords(sheet.stamp.effective)}, but dates its rates ${day ? dateInWords(day) : ''}.`,
      );
    }
  }

  for (const [other, ofAdvice] of byAdvice) {
    if (other === advice || given.filing === advice) continue;
    const what = `The rates on sheet ${joinDistinct(ofAdvice.map(({ sheet }) => sheet.number))}`;
    const reason =
      other === undefined ? `${what} name no advice.` : `${what} are advice ${other}'s. Draft them as filing ${other}.`;
    reading.unread.push({ place: ofAdvice[0]?.body[0]?.place, reason });
  }
  const tables = sheets
    .filter(({ body, schedule }) => schedule !== '' && !withRates.some((it) => it.body === body))
    .flatMap((of) => itemTablesIn(of).map((table) => ({ of, table })));
  for (const { table } of tables) itemize(table, reading, precedent, tally);
  if (lines.slice(0, 12).some(({ text }) => /\bPROPOSED\b|^Proposed\b/.test(text))) {
    reading.notes.push('The file is headed as proposed. Unless it has been approved, add status: proposed.');
  }
  const withoutRates = sheets.flatMap((sheet) =>
    sheet.stamp && !byAdvice.has(sheet.stamp.filing) ? sheet.stamp.filing : [],
  );
  if (withoutRates.length > 0)
    reading.notes.push(`The file also has sheets with no rates, of advice ${joinDistinct(withoutRates)}.`);
  const others = sheets
    .flatMap(({ schedule }) => schedule || [])
    .filter((schedule) => ![...withRates, ...tables.map(({ of }) => of)].some((it) => it.schedule === schedule));
  if (others.length > 0)
    reading.notes.push(`Not drafted, as no class's billing rates were found there: Schedule ${joinDistinct(others)}.`);
  const passedOver = given.filing === advice ? withRates.filter((sheet) => sheet.advice !== advice) : [];
  if (passedOver.length > 0)
    reading.notes.push(
      `The rates of advice ${joinDistinct(passedOver.map((it) => it.advice ?? UNKNOWN))} were not asked for.`,
    );
  const unwanted = new Set(passedOver.flatMap(({ body }) => body));
  return { ...reading, listed: [...reading.listed, ...tally.rest(lines.filter((line) => !unwanted.has(line)))] };
}
