import { attempt, RatebookError } from '../../../events/values/error';
import { Exact, type Figure, scaledText } from '../../../events/values/figure';
import { UNITS } from '../../../events/values/units';
import type { Rows } from '../../tables/rows';
import { billTerms } from '../../pricing/request';
import type { RowRequests } from '../rebill';
import { BAD, CANCEL, EMPTY, isCancelWord, type MoreColumns, type Periods, type UsageFile } from '../usage';
import type { OwnTerms } from './account-terms';
import { type FileBill, sum } from './file-bill';
import { type Doubt, MOST_CENTS, type TermSet, type TermSets } from './term-set';

/** The columns that only a review reads. A plain "Total" is the bill's here, though `rebill` writes its own. */
const REVIEW_COLUMNS = {
  billed: ['total'],
  with_tax: ['invoice total', 'invoice amount', 'total bill', 'bill total', 'total charges', 'total amount', 'total'],
  late_fee: ['late fees', 'late charge', 'late charges', 'late payment charge', 'late payment fee', 'penalty'],
  past_due: ['previous balance', 'prior balance', 'balance forward', 'past due amount', 'arrears'],
  invoice: ['invoice number', 'invoice no', 'inv', 'inv no', 'invoice id', 'bill number', 'bill no', 'bill id'],
  status: ['bill status', 'invoice status', 'transaction type', 'read type'],
};

export function withReviewColumns(shared: MoreColumns): MoreColumns {
  const figures = [...shared.figures, 'with_tax', 'late_fee', 'past_due'];
  return { ...shared, columns: { ...shared.columns, ...REVIEW_COLUMNS }, figures };
}

/** A total may hold these, and the tariff does not price them. */
const OTHER_SERVICE = /elec|water|sewer/i;
const OTHER_CHARGE =
  /^(?!.*(weather|gas|tax)).*(adjust|connect|deposit|rental|misc|other|credit|refund|interest|forward|fwd)/i;

const MARKED_CANCELLED: Doubt = { code: 'cancelled', reason: 'The row is marked as cancelled, but is not negative.' };

/** Turns rows into bills. A row that cannot be read is a bill with a doubt. */
export class BillReader {
  private readonly termSetsByCells = new Map<string, TermSet>();
  private readonly termPlaces: readonly number[];
  private readonly quantityPlaces: readonly number[];
  /** The columns of money that may be parts of an invoice's total. */
  private readonly partPlaces: readonly number[];
  private readonly otherChargePlaces: readonly number[];

  constructor(
    readonly file: UsageFile,
    private readonly requests: RowRequests,
    private readonly termSets: TermSets,
  ) {
    const { classPlace, columns, optionColumns } = requests;
    const terms = [...columns.filter(({ isQuantity }) => !isQuantity), ...optionColumns];
    const hasTotal = file.places.has('with_tax');
    const money = file.columns.flatMap(({ holds, title }, place) => (holds === 'money' ? { title, place } : []));
    const others = money.filter(({ title }) => (hasTotal ? OTHER_SERVICE : OTHER_CHARGE).test(title));
    this.partPlaces = money.flatMap((column) => (hasTotal && !others.includes(column) ? column.place : []));
    const named = ['late_fee', 'past_due'].flatMap((field) => file.places.get(field) ?? []);
    this.otherChargePlaces = [...named, ...others.map(({ place }) => place)];
    this.termPlaces = [classPlace, ...terms.map(({ place }) => place)];
    this.quantityPlaces = columns.flatMap(({ field, isQuantity, place }) =>
      isQuantity && field !== 'mddv' ? place : [],
    );
  }

  text(rows: Rows, row: number, field: string): string {
    return rows.text(row, this.file.places.get(field) ?? -1);
  }

  read(periods: Periods, row: number, site: string, own: OwnTerms | undefined): FileBill {
    const { rows, states, faults } = periods;
    const isCancel = states[row] === CANCEL;
    let doubt = !isCancel && isCancelWord(this.text(rows, row, 'status')) ? MARKED_CANCELLED : undefined;
    if (states[row] === BAD) doubt ??= { code: 'bad-row', reason: faults[row] ?? '' };
    const orDoubt = <T>(read: () => T): T | undefined => {
      const value = attempt(read);
      if (!(value instanceof RatebookError)) return value;
      doubt ??= { code: value.code === 'unknown-class' ? value.code : 'bad-row', reason: value.wording };
      return undefined;
    };
    const cents = (field: string): number | undefined =>
      orDoubt(() => this.readCents(rows, row, this.file.places.get(field) ?? -1));
    const therms = orDoubt(() => this.readUsage(periods, row)) ?? '';
    const [billed, invoiceTotal] = [cents('billed'), cents('with_tax')];
    const otherCharges = orDoubt(() => this.addCents(rows, row, this.otherChargePlaces)) ?? 0;
    const mddv = orDoubt(() => this.readMddv(rows, row));
    const isSound = !doubt && !isCancel;
    const terms = isSound ? orDoubt(() => this.readTerms(periods, row, own)) : undefined;
    if (isSound && doubt && [...this.termPlaces, ...this.quantityPlaces].every((place) => rows.text(row, place) === ''))
      doubt = { ...doubt, code: 'no-class' };
    const [from, to] = [periods.from[row] as number, periods.to[row] as number];
    if (isSound) this.termSets.expect(from, to);
    return {
      line: rows.line(row),
      from,
      to,
      therms,
      quantities: terms?.quantities ?? this.requests.defaults,
      mddv,
      billed,
      invoiceTotal,
      otherCharges,
      otherParts: this.addParts(rows, row),
      invoice: this.text(rows, row, 'invoice'),
      site,
      isCancel,
      termSet: terms?.termSet,
      doubt,
      caveat: undefined,
      partOf: undefined,
      at: 0,
      priced: undefined,
    };
  }

  private readUsage(periods: Periods, row: number): Figure {
    const { cells, quantities } = this.file;
    const [column] = quantities.columns;
    const digits =
      column?.unit === UNITS[quantities.unit].field ? cells.scaled(periods.rows, row, column.place) : EMPTY;
    return digits >= 0 ? scaledText(digits, cells.decimals) : this.requests.readUsage(periods, row);
  }

  private readMddv(rows: Rows, row: number): Figure | undefined {
    const figure = this.file.quantities.figure(rows, row, this.file.places.get('mddv') ?? -1);
    if (figure?.startsWith('-')) throw new RatebookError('bad-cell', 'the MDDV is negative.');
    return figure ?? this.requests.defaults.mddv;
  }

  private readCents(rows: Rows, row: number, place: number): number | undefined {
    const { cells, quantities, titles } = this.file;
    const digits = cells.scaled(rows, row, place);
    if (digits === EMPTY) return undefined;
    const isPlain = digits >= 0 && cells.decimals <= 2;
    const figure = isPlain ? '' : quantities.amount(rows, row, place);
    if (figure === undefined) return undefined;
    const cents = isPlain ? digits * 10 ** (2 - cells.decimals) : new Exact(figure).times(100).round().toNumber();
    if (Math.abs(cents) <= MOST_CENTS) return cents;
    throw new RatebookError('bad-cell', `${titles[place] ?? ''}: the amount is past the limit of 100 million a bill.`);
  }

  private addCents(rows: Rows, row: number, places: readonly number[]): number {
    return sum(places, (place) => this.readCents(rows, row, place) ?? 0);
  }

  /** It is NaN if a part cannot be read, so that the parts match no total. */
  private addParts(rows: Rows, row: number): number | undefined {
    if (this.partPlaces.length === 0) return undefined;
    const total = attempt(() => this.addCents(rows, row, this.partPlaces));
    return total instanceof RatebookError ? NaN : total;
  }

  private readTerms(
    periods: Periods,
    row: number,
    own: OwnTerms | undefined,
  ): Pick<FileBill, 'termSet' | 'quantities'> {
    const { requests, termSets } = this;
    const { rows } = periods;
    const hasQuantities = this.quantityPlaces.some((place) => rows.text(row, place) !== '');
    const key = this.termPlaces.map((place) => rows.text(row, place)).join('\n') + (own ? JSON.stringify(own) : '');
    const known = hasQuantities ? undefined : this.termSetsByCells.get(key);
    if (known) return { termSet: known, quantities: requests.defaults };
    const request = requests.readRequest(periods, row, own?.class ?? requests.readClass(rows, row));
    const options = { ...request.options, ...own?.options };
    const termSet = termSets.find(billTerms(termSets.tariff, { ...request, options }));
    if (!hasQuantities) this.termSetsByCells.set(key, termSet);
    return { termSet, quantities: hasQuantities ? requests.requestedUsage(request, '') : requests.defaults };
  }
}
