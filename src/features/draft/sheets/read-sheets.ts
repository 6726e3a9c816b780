import { compareText } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { dateInWords, joinDistinct } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { isFixedCharge, toId, toName } from '../labels/names';
import { whyOccasional } from '../labels/vocabulary';
import type { Given } from '../options';
import type { Precedent } from '../precedent';
import { addDoubt, type LabelledPrice } from '../price';
import type { Problem, Reading } from '../reading';
import { amountsIn } from './amounts';
import { impossibleDateIn } from './citations';
import { readItemTables } from './item-tables';
import { toText, type Line, whyDamaged } from './lines';
import { type SheetPrice, SheetReader } from './sheet-reader';
import { sheetsIn } from './split-sheets';

const NO_CLASS = /\b(?:adjustments?|riders?|credits?|surcharges?|tax(?:es)?|fees?)\b/i;
const LONGEST_EXCERPT = 100;

const classKey = ({ code, customers }: LabelledPrice): string | undefined => code ?? customers;
const isOnEveryBill = ({ figure, units, unitAbove, name, block }: LabelledPrice): boolean =>
  figure !== undefined && (isFixedCharge(name) || block !== undefined || [...units, unitAbove].some((it) => it?.per));

/** A charge that is printed once, after the last class's table, is for all. One printed after each is the class's own. */
function shareLastCharges(prices: readonly SheetPrice[]): void {
  for (const ofSection of groupBy(prices, ({ section }) => section).values()) {
    const last = ofSection.map(classKey).findLast(Boolean);
    const own = ofSection.filter((it) => classKey(it) === last);
    const others = ofSection.filter((it) => classKey(it) && classKey(it) !== last);
    const isExtra = own.length > others.length / new Set(others.map(classKey)).size;
    for (const price of others.length > 0 ? own : []) {
      if (!price.followsClass || others.some(({ name }) => toId(name) === toId(price.name))) continue;
      if (!own[0]?.followsClass || price.isElsewhere) price.code = price.customers = undefined;
      else if (isExtra) addDoubt(price, 'It follows the last class, and may be for the others too.');
    }
  }
}

/** A problem for each line that has a price and is on no rate sheet. */
function listPrices(lines: readonly Line[]): Problem[] {
  return [...groupBy(lines, ({ place }) => place.line).values()].flatMap((pieces) => {
    const printed = pieces.flatMap(({ text }) => amountsIn(text)).map((amount) => amount.printed);
    const text = toText(pieces).replace(/\s/g, ' ');
    const isLong = text.length > LONGEST_EXCERPT;
    const shown = isLong ? `${printed.slice(0, 40).join(', ')}.` : `"${text}"`;
    const why = whyDamaged({ text, isStruck: pieces.some((it) => it.isStruck) }) ?? (isLong ? '' : whyOccasional(text));
    return printed.length > 0 ? { place: pieces[0]?.place, reason: `Not drafted: ${shown} ${why ?? ''}`.trim() } : [];
  });
}

/** Reads the rate sheets in a filing's text. Of a compilation, it takes the advice that is asked for, or the latest. */
export function readSheets(lines: readonly Line[], precedent: Precedent, given: Given): Reading {
  const { sheets, cover } = sheetsIn(lines, given.name);
  const withRates = sheets.flatMap((sheet) => {
    const isKnown = precedent.classesUnder(sheet.schedule).length > 0;
    if (!isKnown && !sheet.isRateSchedule) return [];
    const { prices, examples, problems, notes } = new SheetReader(sheet, precedent.columns, given);
    const rows = prices.filter((it) => isOnEveryBill(it) && it.field === undefined);
    const isSound = rows.some(({ doubt }) => !doubt) && (isKnown || !NO_CLASS.test(sheet.title));
    const hasRates = isSound || sheet.schedule === '' || rows.some(({ name }) => /^(?:customer|basic)$/i.test(name));
    return hasRates ? { ...sheet, prices, examples, problems, notes, advice: sheet.stamp?.filing ?? cover.filing } : [];
  });
  const byAdvice = groupBy(withRates, ({ advice }) => advice);
  const latest = withRates.toSorted((a, b) => compareText(a.stamp?.issued ?? '', b.stamp?.issued ?? '')).at(-1);
  const advice = given.filing !== undefined && byAdvice.has(given.filing) ? given.filing : latest?.advice;
  const chosen = byAdvice.get(advice) ?? [];
  const stamp = chosen.find((sheet) => sheet.stamp)?.stamp;
  const startDay = (sheet: (typeof chosen)[number]): string | undefined =>
    sheet.effective ?? sheet.stamp?.effective ?? stamp?.effective ?? cover.effective;
  const [effective] = [...groupBy(chosen, startDay)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const schedules = [...new Set(chosen.flatMap(({ schedule }) => schedule || []))];
  const isProposed = lines.slice(0, 12).some(({ text }) => /\bPROPOSED\b|^Proposed\b/.test(text));
  const notes: string[] = [];
  const note = (text: string, list: readonly string[]): unknown =>
    list.length > 0 && notes.push(`${text} ${joinDistinct(list)}.`);

  const prices = chosen.flatMap((sheet) => {
    const day = given.effective === undefined && startDay(sheet) !== effective ? startDay(sheet) : undefined;
    const [{ number, revision }, stamped] = [sheet.sheet, sheet.stamp?.effective];
    if (revision === 'unknown') notes.push(`The revision of sheet ${number} was not found.`);
    if (day) notes.push(`Sheet ${number} takes effect on a day of its own, ${dateInWords(day)}.`);
    if (stamped && stamped !== startDay(sheet))
      notes.push(`Sheet ${number} is stamped for ${dateInWords(stamped)}, but dates its rates otherwise.`);
    const impossible = impossibleDateIn(toText(sheet.body));
    shareLastCharges(sheet.prices);
    return sheet.prices.map((price): LabelledPrice => {
      if (impossible) addDoubt(price, `Its sheet takes effect on ${impossible}, which is no date.`);
      const name = toName((price.section?.title || sheet.title).toLowerCase()) || undefined;
      return { ...price, day, classDefinition: { name }, isProposed };
    });
  });
  const unchosen = withRates.filter((sheet) => sheet.advice !== advice);
  const otherAdvices = [...groupBy(given.filing === advice ? [] : unchosen, (it) => it.advice)].map(([other, its]) => {
    const what = `The rates on sheet ${joinDistinct(its.map(({ sheet }) => sheet.number))}`;
    const reason = other ? `${what} are advice ${other}'s. Draft them as filing ${other}.` : `${what} name no advice.`;
    return { place: its[0]?.body[0]?.place, reason };
  });
  const others = sheets.filter(({ body }) => !withRates.some((it) => it.body === body));
  const itemTables = others.flatMap(readItemTables);
  const read = [...withRates, ...others.filter(({ sheet }) => itemTables.some((it) => it.sheet === sheet))];
  const unread = others.filter(({ schedule }) => !read.some((it) => it.schedule === schedule));
  const stamps = sheets.flatMap(({ stamp: it }) => (it && !byAdvice.has(it.filing) ? it.filing : []));
  note('The file also has sheets with no rates, of advice', stamps);
  const [idle, unasked] = [unread.map(({ schedule }) => schedule), unchosen.map((it) => it.advice ?? UNKNOWN)];
  note("Not drafted, as no class's billing rates were found there: Schedule", idle);
  if (given.filing === advice) note('Not asked for: the rates of advice', unasked);
  if (isProposed)
    notes.push('The file is headed as proposed, and so is the draft. If it is approved, remove its status.');

  const accounted = new Set((given.filing === advice ? withRates : chosen).flatMap(({ body }) => body));
  const strays = listPrices(lines.filter((it) => !accounted.has(it)));
  const title = `Rates of Schedule${schedules.length > 1 ? 's' : ''} ${joinDistinct(schedules)}`.slice(0, 200);
  const issued = stamp?.issued ?? cover.issued;
  return {
    kind: 'sheets',
    prices,
    heading: () => ({ filing: advice, title: schedules.length > 0 ? title : undefined, issued, effective }),
    isFiling: chosen.some(({ isSchedule }) => isSchedule),
    itemTables,
    examples: chosen.flatMap((it) => it.examples),
    problems: [...otherAdvices, ...chosen.flatMap((it) => it.problems), ...strays],
    notes: [...chosen.flatMap((it) => it.notes), ...notes],
  };
}
