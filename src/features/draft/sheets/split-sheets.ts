import type { Sheet } from '../../../../events/filings/change';
import type { Day } from '../../../../events/values/calendar';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { SEASON_NAME, seasonIn } from '../labels/seasons';
import { checkLimit } from '../limits';
import { ADVICE, continuedTo, effectiveIn, inServiceIn, issuedIn, letterDateIn, revisionsIn } from './citations';
import { toText, type Line } from './lines';

interface Stamp {
  readonly filing: string;
  readonly issued?: Day;
  readonly effective?: Day;
}

/** The text from one schedule's heading to the next. Pages don't matter, as a copy may break them anywhere. */
export interface TariffSheet {
  /** Empty for a text that has no heading. */
  readonly schedule: string;
  readonly title: string;
  /** Headed as a rate schedule, or in a file that heads none so. */
  readonly isRateSchedule: boolean;
  /** Its heading starts with the word `schedule` or `rate schedule`. */
  readonly isSchedule: boolean;
  readonly body: readonly Line[];
  readonly sheet: Sheet;
  readonly stamp?: Stamp;
  readonly effective: Day | undefined;
}

const CODE = String.raw`(?:(?:NO|No)\.? ?)?"?(\d[\dA-Z.-]{0,9}(?<![.-])|[A-Z]{1,5}(?:-?\d+[A-Z]?)?)"?`;
const IN_CAPITALS = new RegExp(
  String.raw`^(RATE\s)?SCHEDULE\s${CODE}(?:\s?[-–—:]\s?|\s|$)([^a-z$]*?)\s?(?:\([Cc]ontinued\))?$`,
);
const IN_TITLE_CASE = new RegExp(
  String.raw`^(Rate\s)?Schedule\s${CODE}(?:\s?[-–—:]\s|\s|$)([A-Z][^$.]*?)?\s?(?:\([Cc]ontinued\))?$`,
);
/** `Small Service - Rate No. 1`, `GAS SCHEDULE G-1 Sheet 1` or `Service Classification No. 2`. */
const IN_OTHER_WORDS = new RegExp(
  String.raw`^(?:[A-Z][\w ]{0,60}\s[-–—]\s|(?:NATURAL |Natural )?(?:GAS|Gas)\s)?(RATE|Rate|TARIFF|Tariff|SCHEDULE|Schedule|SERVICE CLASSIFICATION|Service Classification)(?:\s(?:CLASS|Class|CODE|Code|SCHEDULE|Schedule))?:?\s${CODE}(?:\sSheet\s\d+|\s?[-–—:]\s?|\s|$)((?!Rate\s|RATE\s|Schedule\s|SCHEDULE\s)[A-Z][A-Za-z ,()-]{0,80})?$`,
);
/** A sentence that wraps just before the name of a schedule. */
const RUNS_ON = /\b(?:in|of|see|from|and|or|under|to|with|by|this)$/i;
/** How many lines a sheet's number and stamp may stand from its heading. */
const NEAR = 12;

/** A schedule's heading at line `at`, with the lines that are its sheet's. */
interface Span extends Pick<TariffSheet, 'schedule' | 'title'> {
  readonly at: number;
  readonly isRate: boolean;
  /** Where the sheet's own number begins, if that stands above the heading. */
  top: number;
  end: number;
}

function findHeadings(lines: readonly Line[], pattern: RegExp): Span[] {
  return lines.flatMap(({ text }, at) => {
    const [, rate, schedule, title = ''] = pattern.exec(text) ?? [];
    const before = lines[at - 1]?.text ?? '';
    if (schedule === undefined || (RUNS_ON.test(before) && /[a-z]{2}$/.test(before))) return [];
    const isWord = /^(OF|TITLE|AND|FOR|PER|TABLE|CODE|CLASS|SHEET|RIDER|BOOK)$/.test(schedule);
    return isWord ? [] : { at, schedule, isRate: !!rate, title, top: at, end: lines.length };
  });
}

/** Starts each sheet at its own number, where those stand above the headings, and ends it where the next starts. */
function boundSpans(lines: readonly Line[], spans: readonly Span[], numbersAreAbove: boolean): void {
  for (const [index, span] of spans.entries()) {
    const before = spans[index - 1];
    const from = Math.max(span.at - NEAR, (before?.at ?? -1) + 1);
    const own = lines.slice(from, span.at).findIndex(({ text }) => revisionsIn(text)[0] && !/transferred/i.test(text));
    if (own >= 0 && numbersAreAbove) span.top = from + own;
    if (before) before.end = span.top;
  }
}

/** Each advice number that has an issue date beside it, by its line. */
function stampsIn(lines: readonly Line[]): (Stamp & { at: number })[] {
  return lines.flatMap(({ text }, at) => {
    const filing = ADVICE.exec(text)?.[1];
    const around = filing === undefined ? '' : toText(lines.slice(Math.max(0, at - 3), at + 8));
    const issued = issuedIn(around);
    const below = toText(lines.slice(Math.max(0, at - 1), at + 8));
    const effective = issued && (inServiceIn(below) ?? inServiceIn(around) ?? effectiveIn(around));
    return filing === undefined || issued === undefined ? [] : { at, filing, issued, effective };
  });
}

/** What the covering letter says, or else the first sheet. */
function readCover(lines: readonly Line[]): Partial<Stamp> {
  const text = toText(lines);
  const at = lines.findIndex((line) => ADVICE.test(line.text));
  const letterhead = at < 0 || at > NEAR ? '' : toText(lines.slice(0, at + 2));
  return {
    filing: ADVICE.exec(text)?.[1],
    issued: issuedIn(letterhead) ?? letterDateIn(letterhead),
    effective: inServiceIn(text) ?? effectiveIn(toText(lines.slice(0, NEAR))),
  };
}

/**
 * Which sheet each span is. Extraction often loses a sheet's own header. Then the filing's table of revisions tells,
 * or the `(continue to Sheet 2-2)` at its foot or at the foot of the sheet before.
 */
function numberSheets(lines: readonly Line[], spans: readonly Span[], numbersAreAbove: boolean): Sheet[] {
  const listed = groupBy(revisionsIn(toText(lines)), ({ number }) => number);
  const scheduleNumber = (number: string): string => number.replace(/[-.].*/, '');
  const byStem = groupBy(listed.keys(), scheduleNumber);
  const bySchedule = groupBy(spans, ({ schedule }) => schedule);
  const following = spans.map(({ at, end }) => continuedTo(toText(lines.slice(at, end))));
  return spans.map((span, index) => {
    const { schedule, top, at, end } = span;
    const isOwn = (number: string): boolean => number.startsWith(`${schedule}-`) || number.startsWith(`${schedule}.`);
    const ofSchedule = byStem.get(scheduleNumber(schedule))?.filter(isOwn) ?? [];
    const printed = revisionsIn(toText(lines.slice(top, numbersAreAbove ? at : end))).find(
      ({ number }) => isOwn(number) || ofSchedule.length === 0,
    );
    if (printed) return printed;
    const siblings = bySchedule.get(schedule) ?? [];
    const [, stem, next] = /^(.+-)([2-9]|[1-9]\d+)$/.exec(following[index] ?? '') ?? [];
    const number =
      (ofSchedule.length === siblings.length ? ofSchedule[siblings.indexOf(span)] : undefined) ??
      (stem && `${stem}${Number(next) - 1}`) ??
      (spans[index - 1]?.schedule === schedule ? following[index - 1] : undefined) ??
      schedule;
    const [revision = 'unknown', rival] = new Set(listed.get(number)?.map((sheet) => sheet.revision));
    return { number, revision: rival === undefined ? revision : 'unknown' };
  });
}

/** A sheet's title, and what follows it up to any exhibit. */
function titleAndBody(lines: readonly Line[], { at, end, title }: Span): Pick<TariffSheet, 'title' | 'body'> {
  const all = lines.slice(at + 1, end);
  const titleLines = all.findIndex(
    ({ text }, index) =>
      index === 3 || /[a-z:$¢]|\d\.\d|\bCHARGES?\b|\bRATES?\b/.test(text) || SEASON_NAME.test(text) || seasonIn(text),
  );
  const exhibit = all.findIndex(({ text }) => /^(?:exhibit|attachment|appendix)\s[A-Z\d]{1,3}\b[^.]*$/i.test(text));
  return {
    title: `${title} ${toText(all.slice(0, titleLines))}`.replace(/\s+/g, ' ').trim(),
    body: all.slice(Math.max(0, titleLines), exhibit < 0 ? undefined : exhibit),
  };
}

export function sheetsIn(lines: readonly Line[], file: string): { sheets: TariffSheet[]; cover: Partial<Stamp> } {
  const cover = readCover(lines);
  const spans = [IN_CAPITALS, IN_TITLE_CASE, IN_OTHER_WORDS].map((it) => findHeadings(lines, it)).find((it) => it[0]);
  if (!spans) {
    const [effective = cover.effective, issued = cover.issued] = [effectiveIn(toText(lines)), issuedIn(toText(lines))];
    const whole = { schedule: '', title: '', isRateSchedule: true, isSchedule: false, body: lines, effective };
    return { sheets: [{ ...whole, sheet: { number: '', revision: 0 } }], cover: { ...cover, issued } };
  }
  checkLimit(file, 'the file', spans.length, 'sheets');
  const numbersAreAbove = revisionsIn(toText(lines.slice(0, spans[0]?.at))).length > 0;
  boundSpans(lines, spans, numbersAreAbove);
  const numbers = numberSheets(lines, spans, numbersAreAbove);
  const stamps = stampsIn(lines);
  const stampsAreAbove = stamps.length >= spans.length && stamps.every(({ at }) => at < (spans.at(-1)?.at ?? 0));
  const findStamp = ({ at, top, end }: Span): Stamp | undefined =>
    stampsAreAbove ? stamps.findLast((it) => it.at < at) : stamps.find((it) => it.at >= top && it.at < end);
  const anyIsRate = spans.some(({ isRate }) => isRate);

  const sheets = spans.map((span, index): TariffSheet => ({
    schedule: span.schedule,
    isRateSchedule: span.isRate || !anyIsRate,
    isSchedule: /^(?:rate\s)?schedule\s/i.test(lines[span.at]?.text ?? ''),
    ...titleAndBody(lines, span),
    sheet: numbers[index] as Sheet,
    stamp: findStamp(span),
    effective: effectiveIn(toText(lines.slice(span.at, span.end))),
  }));
  const [only] = new Set(stamps.map(({ filing }) => filing)).size === 1 ? stamps : [];
  return { sheets, cover: only ? { ...only, effective: only.effective ?? cover.effective } : cover };
}
