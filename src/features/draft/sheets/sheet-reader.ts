import type { Options } from '../../../../events/filings/change';
import type { Day } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { dateInWords } from '../../../../events/values/text';
import { isUnit } from '../../../../events/values/units';
import { blockUnit } from '../labels/blocks';
import { FOOTNOTE, readExample } from '../labels/label';
import { columnKey, guessRole, isFixedCharge, plainWords, toId } from '../labels/names';
import { ELSEWHERE, INCLUDED, mayLimit, qualifiesPrice, readRemark } from '../labels/remarks';
import { seasonIn, type Seasons, seasonsDefinedIn } from '../labels/seasons';
import { isFixed, statedPer } from '../labels/units';
import { hasStrangeWord, notUnderstood, whyOccasional } from '../labels/vocabulary';
import { checkLimit } from '../limits';
import type { Given } from '../options';
import { addDoubt, type LabelledPrice, type Place, type Scope } from '../price';
import type { Example, Problem } from '../reading';
import { speaksOfCents } from './amounts';
import { chargeHeadedBy, readWords } from './clause-words';
import { effectiveIn } from './citations';
import { componentTitles } from './columns';
import { Headings, isProse } from './headings';
import { toText, whyDamaged } from './lines';
import type { TariffSheet } from './split-sheets';
import { type Cell, type Clause, splitIntoStatements, type Statement } from './statements';

const NAMED = /^([^:]{3,80}\b(?:charge|fee|surcharge|rider|adjustment|cost|gas)\b[^:]{0,30}):\s?(.*)$/i;
const BARE_NUMBER = /^([A-Z][A-Za-z ]{2,40} (?:[Cc]harge|[Ff]ee)) (\d+(?:\.\d)?(?: [a-z ]+)?)$/;
const BY_CLOSING_READ =
  /\b(?:billing\s(?:periods?|cycles?)\sending|meter\sreadings?\s(?:taken\s|made\s)?(?:in|from|during))\b/i;

const NOT_FOUND = 'Its figure was not found.';

const footnoteNumber = (text: string): string | undefined => /^(?:- )?[[(](\d\d?)[\])]\s/.exec(text)?.[1];

/** A price, and whether it is named by its own label but takes its class from a heading. */
export type SheetPrice = LabelledPrice & { readonly followsClass?: boolean };
type ColumnScope = Scope & Pick<LabelledPrice, 'part' | 'isTotal'>;

/** Goes down a sheet's rows and sentences, and labels each price with its own words and the headings above it. */
export class SheetReader {
  readonly prices: SheetPrice[] = [];
  readonly examples: Example[] = [];
  readonly problems: Problem[] = [];
  readonly notes: string[] = [];
  private readonly headings: Headings;
  private readonly statements: readonly Statement[];
  private readonly seasons: Seasons;
  private readonly shared: Pick<LabelledPrice, 'terms' | 'mayBeCents' | 'isByClosingRead'>;
  /** The titles of the components of the last table. */
  private header: readonly string[] = [];
  private otherDay: Day | undefined;

  constructor(
    { schedule, body, sheet, effective }: TariffSheet,
    private readonly knownTitles: ReadonlyMap<string, string>,
    private readonly given: Given,
  ) {
    this.statements = splitIntoStatements(body);
    this.seasons = seasonsDefinedIn(this.statements.map(({ text }) => text));
    const [terms, all] = [schedule === '' ? {} : { sheet }, toText(body)];
    this.shared = { terms, mayBeCents: speaksOfCents(all), isByClosingRead: BY_CLOSING_READ.test(all) };
    const lost = (name: string, place: Place): void => this.addUnpriced(name, place, { doubt: NOT_FOUND });
    this.headings = new Headings({ schedule, title: '', listed: [] }, this.seasons, lost);
    for (const [at, statement] of this.statements.entries()) {
      const day = /previous|replac|cancel|supersed/i.test(statement.text) ? undefined : effectiveIn(statement.text);
      if (day) this.otherDay = day === effective ? undefined : day;
      if (statement.clauses.length === 0) this.readUnpriced(statement, at);
      for (const clause of statement.clauses) this.readClause(clause, statement, at);
      checkLimit(given.name, 'a sheet', this.prices.length, 'prices');
    }
    this.headings.closeCharge();
  }

  private addUnpriced(name: string, place: Place, more: Partial<LabelledPrice>): void {
    const { section, scope } = this.headings;
    const { code, customers } = scope;
    const followsClass = (code ?? customers) !== undefined;
    this.prices.push({ ...this.shared, section, code, customers, followsClass, name, place, units: [], ...more });
  }

  /** A statement with no price may still name a charge, or limit the prices around it. */
  private readUnpriced(statement: Statement, at: number): void {
    const { place } = statement;
    const text = statement.text.replaceAll('\t', ' ');
    const next = this.statements[at + 1];
    const explanation = next?.clauses.length === 0 && next.text.endsWith('.') ? next.text : '';
    const [, lead = '', value = ''] = NAMED.exec(text) ?? BARE_NUMBER.exec(text) ?? [];
    const name = whyOccasional(lead) || /minimum/i.test(lead) ? undefined : chargeHeadedBy(lead);
    if (name && ELSEWHERE.test(value || explanation)) this.addUnpriced(lead, place, { isElsewhere: true });
    else if (name && /^(?!none|n\/a|base\b)\S+(?: \S+)?$|^\W*\d/i.test(value))
      this.addUnpriced(name, place, { doubt: NOT_FOUND });
    const isBeside = this.prices.length > 0 && [at - 1, at + 1].some((it) => this.statements[it]?.clauses.length);
    // A sentence about a charge above it is read as that charge's footnote, and so is a footnote that lost its mark.
    const subject = text.toLowerCase().replace(/^the /, '');
    const starts = ({ name: own }: SheetPrice): string[] => [
      'applies',
      (own.includes(' ') ? own : `${own} charge`).toLowerCase(),
    ];
    const isAbout = this.prices.some((it) => it.figure && starts(it).some((start) => subject.startsWith(start)));
    const remarks = readRemark(text, isBeside && footnoteNumber(text) === undefined, this.given);
    for (const remark of isAbout && qualifiesPrice(text) && !whyOccasional(text) ? mayLimit(text, this.given) : remarks)
      if (remark.doubt ? isProse(text) : !name) this.addUnpriced(remark.name, place, remark);
    this.headings.read(statement, explanation !== '');
  }

  /** A charge whose footnote says that it applies only to some is an option. Any other limit there is a doubt. */
  private readFootnotes(label: string, name: string): { when?: Options; doubt?: string } {
    const marks = [...label.matchAll(FOOTNOTE)].map(([, square, round]) => square ?? round);
    const notes = this.statements.filter(({ text }) => marks.includes(footnoteNumber(text)));
    const { text } = notes.find((note) => qualifiesPrice(note.text)) ?? {};
    if (text === undefined) return {};
    const isOption = /^\S+\s(?:Only\sapplies|Applies\b.*\bonly)\b/i.test(text) && name !== '' && !seasonIn(text);
    return isOption && guessRole(name) === 'adjustment'
      ? { when: { [toId(name)]: 'yes' } }
      : { doubt: `Its footnote ${quoted(text)} could not be understood.` };
  }

  /** Takes a price that is on no ordinary bill: an example, one that the rates include, or an occasional fee. */
  private setAside({ label, cells }: Clause, { text, clauses }: Statement, own: Scope, per?: string): boolean {
    const [{ place, printed, sign, figure: total }] = cells;
    const isOnlyAmount = clauses.length === 1 && cells.length === 1 && !sign?.isCents && !isUnit(per);
    const example = isOnlyAmount && readExample(text, this.given.ignore);
    const occasional = whyOccasional(text) ?? this.headings.occasional;
    if (example && total) this.examples.push({ ...own, ...example, total, place, section: this.headings.section });
    else if (INCLUDED.test(text) && (sign?.per === 'percent' || /\bcost\b/i.test(label)))
      this.notes.push(`The ${printed} on line ${place.line} is already in the rates, so it is not added.`);
    else if (occasional) this.problems.push({ place, reason: `${printed}: ${occasional}` });
    else return false;
    return true;
  }

  /** Whether a bare number on the next line may be the end of this clause's last figure. */
  private runsOn({ tail, cells: [{ place }] }: Clause, at: number): boolean {
    const [next, after] = this.statements.slice(at + 1, at + 3);
    return tail === '' && /^[\d.,]*\d\)?$/.test(next?.text ?? '') && !!after && after.place.page === place.page;
  }

  private readClause(clause: Clause, statement: Statement, at: number): void {
    const { headings } = this;
    const { label, cells, tail } = clause;
    const said = readWords(clause, this.seasons);
    const { scope: own, units, option, isFlat } = said;
    const per = statedPer(said);
    if (said.isHeading) headings.scope = { ...headings.scope, ...own, block: undefined };
    if (this.setAside(clause, statement, own, per)) return;

    const isFixedRow = isFixed(per) || (per === undefined && isFixedCharge(said.name) && !own.block);
    const { columns, heading, doubt: misfit } = this.readColumns(cells, own, said.name, isFixedRow);
    if (heading) headings.charge = { name: heading, units: [] };
    const above = said.name === '' && !isFlat ? headings.continuedCharge(per, own) : undefined;
    const name = above?.name ?? [said.name, option].filter(Boolean).join(' ');
    if (said.name !== '' && (per !== undefined || !headings.unit)) headings.closeCharge();
    headings.awaited = undefined;

    const isCarried = above?.block && own.block && !own.customers && !own.months;
    const carried = isCarried ? { code: above.code, customers: above.customers, months: above.months } : {};
    const footnotes = this.readFootnotes(label + tail, name);
    const mayRestate = name === '' && /^\s*(?:\(|or )\s*$/.test(label) && statement.clauses.length > 1;
    const doubt = [
      whyDamaged(statement),
      headings.doubt,
      this.otherDay && `It stands under another effective date, ${dateInWords(this.otherDay)}.`,
      misfit,
      mayRestate && 'It may be the price before it, in another unit.',
      said.doubt,
      this.runsOn(clause, at) && 'Its last figure may run on to the next line.',
      footnotes.doubt,
    ].find((it) => typeof it === 'string');
    const stray = said.stray.filter((word) => !plainWords(word).every((it) => this.given.understood.includes(it)));
    const isMonthly = isFlat || (name === '' && !own.block && /\bmonthly\b/i.test(label) && !per && !headings.unit);
    for (const [index, { place, figure, printed, sign, unit = units[0] }] of cells.entries()) {
      const column = columns[index];
      if (!column && !doubt) continue;
      const price: SheetPrice = {
        ...{ ...this.shared, ...carried, ...headings.scope, ...own, ...column },
        ...{ section: headings.section, place, figure, name, doubt },
        units: isMonthly ? [sign, { per: 'month' }] : [sign, unit, ...units.slice(1)],
        unitAbove: above?.units.find((it) => it?.per) ?? headings.unit,
        when: option ? { [toId(headings.choice ?? said.name)]: toId(option) } : footnotes.when,
        followsClass: said.name !== '' && !(own.code ?? own.customers ?? column?.code ?? column?.customers),
      };
      const isUnsure = figure?.startsWith('-')
        ? !column?.part && (name === '' || guessRole(name) === 'margin')
        : /:\s?[-−–]\s$/.test(label) || (/[-−–]\s$/.test(label) && /adjust|rider/i.test(name));
      if (figure === undefined) addDoubt(price, `${quoted(printed)} is not a figure.`);
      if (stray.length > 0) addDoubt(price, notUnderstood(stray), 'ignore');
      if (isUnsure) addDoubt(price, 'Its brackets or its dash may or may not be a minus.');
      this.prices.push(price);
    }
    const last = this.prices.at(-1);
    const lastPer = last && (statedPer(last) ?? last.unitAbove?.per ?? blockUnit(last.block));
    headings.charge = last && !isFlat ? { ...last, units: [{ per: lastPer }] } : undefined;
  }

  /** The column of each price of a row. Lines above it that are no header may be a charge's `heading`. */
  private readColumns(
    cells: readonly Cell[],
    own: ColumnScope,
    name: string,
    isFixedRow: boolean,
  ): { columns: readonly (ColumnScope | undefined)[]; heading?: string; doubt?: string } {
    const { headings } = this;
    const { titles, stacked } = headings;
    [headings.titles, headings.stacked] = [[], []];
    if (stacked.length === cells.length && cells.length > 1) headings.columns = stacked;
    const width = cells.reduce((sum, { skipped }) => sum + skipped + 1, 0);
    const fresh = componentTitles(titles, width - 1, this.knownTitles);
    const known = fresh.filter((title) => this.knownTitles.has(columnKey(title)));
    const isScoped = cells.length > 1 && cells.length === headings.columns.length;
    const isHeader = !isScoped && (width > 1 ? fresh.length > 0 : known.length > 1);
    if (isHeader) this.header = fresh;
    if (width > 1 && !isScoped) {
      const [first, last] = [cells[0]?.figure, cells.at(-1)?.figure];
      if (isFixedRow && this.header.length > 0 && cells.length === 2 && first === last)
        return { columns: [undefined, {}] };
      const read = `The row has ${width} figures, but the columns were read as ${this.header.join(', ')} and a total.`;
      const untitled = `There are ${width} prices side by side and no title for each, as in a redline.`;
      if (this.header.length !== width - 1) return { columns: [], doubt: this.header.length > 0 ? read : untitled };
      let at = -1;
      const parts = cells.map(({ skipped }) => this.header[(at += skipped + 1)]);
      return { columns: parts.map((part) => (part === undefined ? { isTotal: true } : { part })) };
    }
    const columns = isScoped ? headings.columns : [{}];
    const [column = {}] = headings.columns;
    const isOwn = Object.keys(column).every((key) => key in own) || (isFixedRow && !(column.customers ?? column.code));
    if (!isScoped && !isOwn)
      return { columns, doubt: `The row has one price, under ${headings.columns.length} columns.` };
    if (!isScoped && this.header.length > 1 && name === '' && !isFixedRow)
      return { columns, doubt: `The row has one figure, under ${this.header.length} columns and a total.` };
    const line = isHeader ? '' : (titles.at(-1) ?? '');
    const heading = name === '' ? chargeHeadedBy(line) : undefined;

    // Lines above a sheet's first price are its titles.
    const isDoubtful =
      !heading && hasStrangeWord(line, this.given.understood) && this.prices.some(({ figure }) => figure);
    return { columns, heading, doubt: isDoubtful ? `It stands under ${quoted(line)}, which may limit it.` : undefined };
  }
}
