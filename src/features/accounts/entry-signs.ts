import { quoted, type RatebookError } from '../../../events/values/error';
import { type Figure, isZero, sameFigure, subtractFigures } from '../../../events/values/figure';
import { fileFault } from '../../platform/file-error';
import { isBlank } from '../../tables/cell-blank';
import { hasWords } from '../../tables/header';
import type { Table, TableRow } from '../../tables/read-table';

const BESIDE = 'amount amt entered accounted posted';

/** A general ledger gives an entry's side by the column of its figure, or by a mark in a column beside it. */
export const SIDE_COLUMNS = {
  sign: ['dc', 'cd', 'side', hasWords(['debit dr d', 'credit cr c'], 'or indicator ind flag code type')],
  debit: [hasWords(['debit debits dr'], BESIDE)],
  credit: [hasWords(['credit credits cr'], BESIDE)],
} as const;

type Column = keyof typeof SIDE_COLUMNS | 'amount' | 'cost' | 'memo';
type Side = 'debit' | 'credit';

/** Single letters and signs count only under a title that says what they are. */
function readSide(text: string, isTitled = false): Side | undefined {
  if (/^\(?(cr|credit)\.?\)?$/i.test(text) || (isTitled && /^(c|-|-1)$/i.test(text))) return 'credit';
  if (/^\(?(dr|db|debit)\.?\)?$/i.test(text) || (isTitled && /^(d|\+|\+?1)$/i.test(text))) return 'debit';
  return undefined;
}

const isNegative = (figure: Figure | undefined): boolean => figure?.startsWith('-') ?? false;
const isPositive = (figure: Figure | undefined): boolean =>
  figure !== undefined && !isNegative(figure) && !isZero(figure);

/** Reads the figures of entries with their signs: a debit is owed by customers, and a credit is owed to them. */
export class EntrySigns {
  /** The place of the column of marks, or -1. */
  readonly place: number;
  private readonly isTitled: boolean;
  private readonly marksDebits: boolean;
  private creditsArePositive: boolean | undefined;

  constructor(private readonly table: Table<string>) {
    const { header, places, rows, name } = table;
    const cellsAt = (place: number): string[] => rows.map((row) => row.text(place)).filter(Boolean);
    const fields = new Map([...places].map(([field, place]) => [place, field]));
    const marked = [...header.keys()].filter((place) => {
      const [field, cells] = [fields.get(place), cellsAt(place)];
      if (field === 'sign') return true;
      if (field === undefined)
        return cells.some((text) => readSide(text)) || ['C,D', '+,-'].includes([...new Set(cells)].sort().join());
      return ['memo', 'debit', 'credit'].includes(field) && cells.length > 0 && cells.every((text) => readSide(text));
    });
    if (marked.length > 1) {
      const titles = marked.map((place) => quoted(header[place])).join(' and ');
      throw fileFault('ambiguous', name, undefined, `the columns ${titles} both mark debits and credits. Keep one.`);
    }
    this.place = marked[0] ?? -1;
    this.isTitled = fields.get(this.place) === 'sign';
    this.marksDebits = cellsAt(this.place).some((text) => readSide(text, this.isTitled) === 'debit');
  }

  /** A column of marks may stand under the title `memo`, `debit` or `credit`, and is then none of those. */
  memo(row: TableRow<Column>): string | undefined {
    if (this.table.places.get('memo') === this.place) return undefined;
    const memo = row.text('memo').replace(/\s+/g, ' ');
    if (readSide(memo))
      throw this.fault(row, `memo is ${quoted(memo)}. Put debit and credit marks in a column of their own.`);
    return memo || undefined;
  }

  cost(row: TableRow<Column>): Figure | undefined {
    const cost = this.signed(row, row.figure('cost'));
    if (cost === undefined || this.table.places.has('amount') || this.sides(row).every((it) => isZero(it ?? '0')))
      return cost;
    throw this.fault(
      row,
      'the row has a cost, and a debit or credit. Give the cost its own sign, or a row of its own.',
    );
  }

  amount(row: TableRow<Column>): Figure | undefined {
    const { places } = this.table;
    const amount = this.signed(row, row.figure('amount'));
    const [debit, credit] = this.sides(row);
    if (debit === undefined && credit === undefined) return amount;
    if (places.has('cost') && !places.has('amount') && !places.has('debit')) {
      if (isZero(credit ?? '0')) return undefined;
      throw this.fault(row, 'the credit may be of a cost or of an amount. Write it as a negative cost or amount.');
    }
    const net = subtractFigures(debit ?? '0', this.unsignedCredit(row, credit ?? '0'));
    if (amount === undefined || isZero(amount)) return net;
    if (isZero(net) && !places.has('debit')) return amount;
    if (
      places.has('debit') &&
      sameFigure(amount.replace('-', ''), net.replace('-', '')) &&
      (!isNegative(amount) || isNegative(net))
    )
      return net;
    throw this.fault(row, `amount is ${amount}, and the debit less the credit is ${net}. Give one of the two.`);
  }

  private sides(row: TableRow<Column>): (Figure | undefined)[] {
    return (['debit', 'credit'] as const).map((side) =>
      this.table.places.get(side) === this.place ? undefined : row.figure(side),
    );
  }

  private signed(row: TableRow<Column>, figure: Figure | undefined): Figure | undefined {
    if (figure === undefined || this.place < 0 || isZero(figure)) return figure;
    const mark = row.text(this.place);
    const side = readSide(mark, this.isTitled);
    if (side === 'credit') return subtractFigures('0', this.unsignedCredit(row, figure));
    // Some ledgers mark their credits only.
    if (side === undefined ? isBlank(mark) && !this.marksDebits : !isNegative(figure)) return figure;
    const reason = side
      ? `${figure} is negative, and marked as a debit`
      : `${quoted(mark)} does not say whether ${figure} is a debit or a credit`;
    throw this.fault(row, `${reason}. Write DR or CR beside a figure with no sign.`);
  }

  /** Some ledgers show every credit as negative. Among positive credits, a negative one may be a reversal. */
  private unsignedCredit(row: TableRow<Column>, figure: Figure): Figure {
    if (!isNegative(figure)) return figure;
    this.creditsArePositive ??= this.table.rows.some((each) => {
      const isMarked = readSide(each.text(this.place), this.isTitled) === 'credit';
      return [this.sides(each)[1], ...(isMarked ? [each.figure('amount'), each.figure('cost')] : [])].some(isPositive);
    });
    if (!this.creditsArePositive) return figure.slice(1);
    throw this.fault(
      row,
      `the credit ${figure} is negative, and others are not. If it reverses one, write it as a debit.`,
    );
  }

  private fault(row: TableRow<Column>, reason: string): RatebookError {
    return fileFault('bad-cell', this.table.name, row.line, reason);
  }
}
