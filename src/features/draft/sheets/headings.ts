// What the lines that have no price say of the prices below them.
import { isUnit } from '../../../../events/values/units';
import type { BlockLabel } from '../labels/blocks';
import { readLabel } from '../labels/label';
import { isFixedCharge, toId } from '../labels/names';
import { OTHER_PERIOD } from '../labels/remarks';
import type { Seasons } from '../labels/seasons';
import { isFixed, type PriceUnit, statedPer } from '../labels/units';
import { whyOccasional } from '../labels/vocabulary';
import type { LabelledPrice, Place, Scope, Section } from '../price';
import { chargeHeadedBy, CLASS_CODE, strayWords } from './clause-words';
import type { Statement } from './statements';

const SECTION =
  /^(?:((?:[A-Z][A-Z&/,-]* ){0,10})CHARGES\b(?![ :]*\((?:per|PER)):?|((?:[A-Z][\w&/,-]* ){1,10})(?=\([A-Z]{0,4}-?\d[\dA-Z -]*(?:(?:,| and| or) [\dA-Z -]+)*\)))(?: ?\(([^()]{1,120})\))?/;
const CHOICE = /^((?:[A-Z][\w-]* ){1,6}?)(?:Charges? )?Options? \((?:select|choose) one\)/;
/** A charge that heads a table, with any of the columns' titles after it. */
const TABLE_HEADING = /^((?:[A-Z][\w-]* ){1,6}Charges?(?: \(per [^()]+\):?|:))((?:\s[A-Z][a-z]+)+)$/;
const RATE_CODES = /\b(?:[Rr]ate|RATE|[Ss]chedule|SCHEDULE) ((?:[A-Z]{1,4}-?)?\d{1,3}[A-Z]{0,2}|[A-Z]{1,4})\b/g;
const TITLE_FILLER =
  /\b(?:charges?|type|description|item|rates?|service|customers?|season|class|usage|monthly)\b|[^\p{L}\d]/giu;

export function isProse(text: string): boolean {
  const isSentence = text.endsWith('.') && !/\b(?:following|below)\b/.test(text);
  return isSentence || text.length > 160 || /^[^:]{3,}:\s?\S/.test(text);
}

/** The columns of a header that has one for each class, block or season. */
function scopeColumns(text: string, seasons: Seasons): Scope[] | undefined {
  if (text.length > 300 || /\b(?:the|is|are|shall)\b/.test(text)) return undefined;
  if (/\bbaseline\s+excess$/i.test(text)) return [{ block: { number: 1 } }, { block: { number: 2, upTo: null } }];
  const codes = [...text.matchAll(RATE_CODES)].map(([, code]) => ({ code }));
  if (codes.length > 1 && text.replace(RATE_CODES, '').replace(TITLE_FILLER, '') === '') return codes;
  const columns: Scope[] = [];
  let label = readLabel(text, seasons);
  for (; label.unit ?? Object.keys(label.scope).length > 0; label = readLabel(label.rest, seasons)) {
    if (Object.keys(label.scope).length > 0) columns.push(label.scope);
  }
  const kinds = new Set(columns.flatMap((scope) => Object.keys(scope)));
  return columns.length > 1 && kinds.size === 1 && label.rest.replace(TITLE_FILLER, '') === '' ? columns : undefined;
}

/** `LARGE GENERAL SERVICE`, as `large-general`. */
function serviceIn(text: string): string | undefined {
  const [, capitals, name = capitals] =
    /^((?:[A-Z][A-Z-]+ ){1,6})SERVICE\b(?! (?:CHARGE|FEE))|^((?:[A-Z][a-z-]+ ){1,5})Service:?$/.exec(text) ?? [];
  return name === undefined || /\b(?:of|for|and|customer)\b/i.test(name) ? undefined : toId(name);
}

/** Why the prices under a heading are not simply charged. `rest` is what was not understood of it. */
function headingDoubt(text: string, rest: string): string | undefined {
  if (/\b(?:current|present|existing)\b.*\bproposed\b/i.test(text))
    return 'Current and proposed rates are two dates. Draft them from a table.';
  if (/\bof which\b|\b(?:includ|consist|compris)\w*\b.*(?::|following|below)/i.test(text))
    return 'It may already be inside another price.';
  const isCondition = /^(?:for|if|where|when)\b|\bonly\b|\bcustomers (?:who|with|that)\b/i.test(text);
  const mayLimit = (isCondition && strayWords(rest).length > 0) || OTHER_PERIOD.test(rest);
  return mayLimit ? `It stands under "${text}", which may limit it.` : undefined;
}

/** What the headings so far say of the next price. */
export class Headings {
  scope: Scope = {};
  unit: PriceUnit | undefined;
  columns: readonly Scope[] = [];
  /** The scopes since the last price, which may be a header with a line for each cell. */
  stacked: Scope[] = [];
  /** The short lines since the last price that say nothing else. They may be the titles of components. */
  titles: string[] = [];
  /** The charge that a price with no name of its own belongs to: the last price's, or a heading's. */
  charge: Pick<LabelledPrice, 'name' | 'units' | keyof Scope> | undefined;
  /** Where that heading stands, for as long as it awaits a figure. */
  awaited: Place | undefined;
  /** The name in `Pipeline Charge Options (select one)`. */
  choice: string | undefined;
  doubt: string | undefined;
  /** Why the prices below are on no ordinary bill. */
  occasional: string | undefined;

  constructor(
    public section: Section,
    private readonly seasons: Seasons,
    private readonly onLostFigure: (name: string, place: Place) => void,
  ) {}

  closeCharge(): void {
    if (this.charge && this.awaited) this.onLostFigure(this.charge.name, this.awaited);
    this.charge = this.awaited = undefined;
  }

  /** The charge above, if a price with no name of its own can be another of its rates. */
  continuedCharge(per: string | undefined, { block }: Scope): Headings['charge'] {
    if (!this.charge) return undefined;
    const { name } = this.charge;
    const perAbove = statedPer(this.charge) ?? (isFixedCharge(name) || /\bmonthly\b/i.test(name) ? 'month' : undefined);
    const isSameKind = per ? per === perAbove || (isUnit(per) && isUnit(perAbove)) : !block || !isFixed(perAbove);
    return !perAbove || isSameKind ? this.charge : undefined;
  }

  /** Takes in a statement that has no price. `isExplained` if prose follows it, and no row. */
  read({ text: marked, place }: Statement, isExplained: boolean): void {
    const tabbed = marked.replace(/\s?\[\d\d?\]/g, '');
    const text = tabbed.replaceAll('\t', ' ');
    const [, heading, titles] = TABLE_HEADING.exec(text.replace(CLASS_CODE, '')) ?? [];
    if (text === '' || (!heading && this.startsSection(text))) return;
    const [, choice] = CHOICE.exec(text) ?? [];
    const service = this.section.schedule === '' ? serviceIn(text) : undefined;
    const columns = scopeColumns(text, this.seasons);
    if (service) this.scope = { customers: service };
    this.choice = choice ?? this.choice;
    if (choice ?? (isProse(text) && !columns && !heading)) {
      this.titles = [];
      return;
    }
    const [, code] = CLASS_CODE.exec(text) ?? [];
    const { rest, unit, scope: stated } = readLabel(heading ?? text.replace(CLASS_CODE, ''), this.seasons);
    const { block, ...unblocked } = { ...stated, ...(code && { code }) };
    const scope: Scope = block && this.isBlock(block, rest) ? { ...unblocked, block } : unblocked;
    const isScope = Object.keys(scope).length > 0 && !readLabel(rest).scope.customers;
    [this.doubt, this.occasional] = [headingDoubt(text, rest), whyOccasional(text)];
    if (/^all (?:customers|classes)\b/i.test(text)) this.scope = {};
    if (/^all (?:year|months|seasons)\b|\byear[- ]round\b/i.test(text))
      this.scope = { ...this.scope, months: undefined };
    if (columns) this.columns = columns;
    else if (isScope && !service) {
      const alike = this.stacked.filter((other) => Object.keys(other).join() === Object.keys(scope).join());
      this.stacked = [...alike, scope];
      this.scope = { ...((scope.customers ?? code) ? {} : this.scope), ...scope };
    }
    const isHeading = /\bcharges?\b|:$/i.test(rest) || unit !== undefined;
    const name = (columns ?? this.doubt ?? this.occasional) || !isHeading ? undefined : chargeHeadedBy(rest);
    const isFirstLine = /\d/.test(text) || (rest.endsWith(':') && name !== undefined && !titles);
    if (titles) this.titles.push(tabbed.slice(-titles.length));
    else if (name === undefined && !columns && !service && !isFirstLine && strayWords(rest).length > 0)
      this.titles.push(isScope || unit ? rest : tabbed);
    else if (!isScope && !isHeading && !columns) this.titles = isFirstLine ? [] : [...this.titles, tabbed];
    this.unit = unit ?? this.unit;
    if (name === undefined || (name === '' && (isScope || unit))) return;
    if (name !== this.charge?.name) this.closeCharge();
    const isGroup = /\bcharges\b/i.test(rest) && /^(?:fixed|variable|other)$/i.test(name);
    const isRow = !/^$|minimum/i.test(name) && /charge\b/i.test(rest) && (text.endsWith(':') || unit !== undefined);
    this.charge = { name: isGroup ? '' : name, units: [] };
    this.awaited = isRow && !isExplained ? place : undefined;
    this.unit = unit ?? (/^other$/i.test(name) ? this.unit : undefined);
  }

  /** A heading such as `FIRM SALES SERVICE CHARGES (31 CSF and ISF)` starts the rates of other classes. */
  private startsSection(text: string): boolean {
    const [found, capitals, title = capitals ?? '', list = ''] = SECTION.exec(text) ?? [];
    if (found === undefined || (list === '' && !/\b(?:SERVICE|SALES)\b/.test(title))) return false;
    const items = list.split(/ ?, ?(?:and |or )?| (?:and|or|&) /);
    const areCodes = items.every((item) => /^[A-Z\d][A-Z\d-]{0,15}( [A-Z]{1,5})?$/.test(item));
    const listed = areCodes ? items.map((item) => (/^\d/.test(item) ? '' : (/^\d+/.exec(list)?.[0] ?? '')) + item) : [];
    this.closeCharge();
    this.section = { ...this.section, title: title.trim(), listed };
    [this.scope, this.columns, this.titles] = [readLabel(title, this.seasons).scope, [], []];
    this.unit = this.choice = this.doubt = undefined;
    this.occasional = whyOccasional(title);
    return true;
  }

  /** A range with no unit may be a number such as `Advice No. 25-1`, a telephone's, or two years. */
  private isBlock({ over, upTo, measure, number }: BlockLabel, rest: string): boolean {
    if (over === undefined || !upTo || measure !== undefined || number !== undefined) return true;
    const isInOrder = Number(over) < Number(upTo) && (Number(over) <= 1 || this.scope.block !== undefined);
    const isNumbered = /\b(?:no|number|sheet|page|leaf|schedule|docket|order|advice|case|tariff)\b|#/i.test(rest);
    return isInOrder && !isNumbered && (strayWords(rest).length === 0 || chargeHeadedBy(rest) !== undefined);
  }
}
