import { type BlockLabel, readBlockLabel } from '../blocks';

/** `32 CSF Volumetric Charges (per therm):`, or `Pipeline Charge - Peak Demand option (per therm of MDDV):`. */
export interface ChargeLabel {
  readonly code?: string;
  readonly name: string;
  readonly option?: string;
  readonly unit?: string;
  /** The number of its footnote. */
  readonly note?: string;
}

/** What the text before a row's figures comes to. */
export interface RowLabel {
  /** A heading such as `FIRM SALES SERVICE CHARGES (31 CSF)`, which starts the rates of other classes. */
  readonly section?: {
    readonly title: string;
    readonly list: string;
    /** Those of the section before it. */
    readonly orphans: readonly ChargeLabel[];
  };
  /** The name in `Pipeline Charge Options (select one)`. */
  readonly choice?: string;
  readonly charge?: ChargeLabel;
  /** Charges that are named before it, and have no figure. */
  readonly orphans: readonly ChargeLabel[];
  /** The lines of capitalized words before and after the charge's name: column titles, or the name of a class. */
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly block?: BlockLabel;
  /** A unit that stands at the end, as in `Per therm, all therms`. */
  readonly unit?: string;
  /** Words just before the figures that are none of these. */
  readonly stray?: string;
}

const MARKS = String.raw`(?:\s?\[\d\d?\])*`;
const SECTION = new RegExp(
  String.raw`^(?:((?:[A-Z][A-Z&/,-]*[ \t]){0,10})CHARGES\b(?![\s:]*\((?:per|PER))${MARKS}:?|((?:[A-Z][\w&/,-]*[ \t]){1,10})(?=\([A-Z]{0,4}-?\d[\dA-Z -]*(?:(?:,|\sand|\sor)\s[\dA-Z -]+)*\)))(?:\s?\(([^()]{1,120})\))?${MARKS}:?`,
  'gm',
);
const CHOICE = /^((?:[A-Z][\w-]*\s){1,6}?)(?:Charges?\s)?Options?\s\((?:select|choose)\sone\):?/gm;
const CHARGE = new RegExp(
  String.raw`^(?:(?<code>\d+ ?[A-Z]{1,5})\s)?(?<name>(?:[A-Z][\w'&/-]*[ ]){0,8}?)(?<noun>Charges?|CHARGES?|Fee|Surcharge)\b` +
    String.raw`(?:\s?[-–—]\s(?<option>[A-Za-z\s]{1,40}?)\s[Oo]ption)?${MARKS}` +
    String.raw`(?:,?\s?\((?<unit>[^()]{1,80})\)|,?\s(?<bare>per\s[A-Za-z ]{1,40})(?=:))?(?<marks>${MARKS})(?<colon>\s?:)?`,
  'gm',
);
const ONLY_RATE = /^monthly\s(?:rate|charge):?$/im;
const UNIT =
  /(?:^|\s)\(?([Pp]er\s(?:[Tt]herm|[Mm]onth|[Dd]ay|[Bb]ill|[Mm]eter|[Dd]th|[CMcm]cf|[CM]CF|GJ|m3|kWh)(?:\s(?:of|per|MDDV|MHDV|month))*)\)?[,:]?(?=\s|$)/;
const SMALL_WORDS = /\b(?:of|per|and|in|therms?)\b|\[\d\d?\]/g;

/** Breaks that can only be a wrap: inside brackets or a heading, or before a word that begins nothing. */
const WRAP =
  /\n(?=[a-z(-]|Charges?\b|Options?\b)|(?<=\([^()]{0,80})\n(?=[^()]{0,80}\))|(?<=\b[A-Z]{4,20})\n(?=[A-Z]{4})/g;

function isTitles(line: string): boolean {
  const words = line.replace(SMALL_WORDS, '').match(/[^\s&/()$]+/g) ?? [];
  return words.every((word) => /^[A-Z][A-Za-z.-]*$|^-$/.test(word)) && !/[a-z]{4}\.$/.test(line);
}

function linesIn(text: string): string[] {
  return text.split('\n').flatMap((line) => line.replace(/\[\d\d?\]/g, '').trim() || []);
}

/** The lines at the end that are all titles. */
function titlesAtEnd(text: string): string[] {
  const lines = linesIn(text);
  return lines.slice(lines.findLastIndex((line) => !isTitles(line)) + 1);
}

/** Finds a block's label in the last lines, since it may wrap. */
function blockAtEnd(text: string): { block?: BlockLabel; unit?: string; rest: string } {
  const starts = [...text.matchAll(/^|(?<=[:)]\s)/gm)].map(({ index }) => index).slice(-8);
  for (const start of starts) {
    const tail = text.slice(start).replace(/\[\d\d?\]/g, '');
    const unit = UNIT.exec(tail)?.[1];
    const words = tail.replace(UNIT, ' ').trim();
    const block = /[a-z]|\d\s?[-–—+]/i.test(words) ? readBlockLabel(words) : undefined;
    if (block ?? (unit && words === '' && !tail.trim().startsWith('(')))
      return { block, unit, rest: text.slice(0, start).trim() };
  }
  return { rest: text };
}

function chargeOf({ groups = {} }: RegExpExecArray): ChargeLabel {
  const { code, name = '', noun, option, unit, bare, marks = '' } = groups;
  const full = /^charge/i.test(noun ?? '') ? name : name + (noun ?? '');
  return {
    code,
    name: full.trim(),
    option: option?.replace(/\s/g, ' '),
    unit: unit ?? bare,
    note: /\d+/.exec(marks)?.[0],
  };
}

const isLabel = ({ groups = {} }: RegExpExecArray): boolean => (groups.unit ?? groups.colon) !== undefined;
const endOf = (match: RegExpExecArray | undefined): number => (match ? match.index + match[0].length : 0);

/** The charges that a text names as a row would. Away from the rows, a name and a colon may be only a heading. */
export function chargesNamedIn(text: string, amongRows = false): ChargeLabel[] {
  const hasFigure = (match: RegExpExecArray): boolean => /^\s?\(?\$/.test(text.slice(endOf(match), endOf(match) + 3));
  return [...text.matchAll(CHARGE)]
    .filter(
      (match) =>
        isLabel(match) &&
        (/^per\b/.test(match.groups?.unit ?? '') || hasFigure(match) || (amongRows && match.groups?.noun === 'Charge')),
    )
    .map(chargeOf);
}

export function readLabel(wrapped: string): RowLabel {
  const whole = wrapped.replace(WRAP, ' ');
  const heading = [...whole.matchAll(SECTION)].findLast(
    (match) => endOf(match) < whole.length || match[2] !== undefined,
  );
  const section = heading && {
    title: (heading[1] ?? heading[2] ?? '').trim(),
    list: heading[3] ?? '',
    orphans: chargesNamedIn(whole.slice(0, heading.index)),
  };
  const inSection = whole.slice(endOf(heading));
  const options = [...inSection.matchAll(CHOICE)].at(-1);
  const { rest: text, ...ending } = blockAtEnd(inSection.slice(endOf(options)).trim());
  const match = [...text.matchAll(CHARGE)].findLast(
    (each) => isLabel(each) || (endOf(each) === text.length && !ending.block),
  );
  const orphans = chargesNamedIn(inSection.slice(0, match ? inSection.lastIndexOf(match[0]) : 0), true);
  const label = { section, choice: options?.[1]?.trim(), orphans, ...ending };
  if (!match && !ending.block && ONLY_RATE.test(linesIn(text).at(-1) ?? '')) {
    return { ...label, charge: { name: 'Customer', unit: ending.unit ?? 'per month' }, before: [], after: [] };
  }
  const tail = text.slice(endOf(match)).replace(/:$/, '');
  const after = titlesAtEnd(tail);
  const isWhole = match ? after.length === linesIn(tail).length : after.length > 0 || ending.block !== undefined;
  const stray = isWhole ? undefined : linesIn(tail).slice(-2).join(' ') || undefined;
  return {
    ...label,
    charge: match && chargeOf(match),
    before: match ? titlesAtEnd(text.slice(0, match.index)) : [],
    after,
    stray,
  };
}
