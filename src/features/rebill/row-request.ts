import { dayFromNumber } from '../../../events/values/calendar';
import { quoted, RatebookError } from '../../../events/values/error';
import { type Figure, isFigure } from '../../../events/values/figure';
import type { Tidied } from '../../../events/values/forms/inputs';
import { needsFactor, UNIT_OF_FIELD } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { classOn, optionsThatApply } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { checkInput } from '../../platform/operations/operation';
import type { Rows } from '../../tables/rows';
import { BILL_INPUTS, BillInputs, type QuantityInputs } from '../../pricing/inputs';
import { inUnit, Metered } from '../../pricing/metered';
import type { Usage } from '../../pricing/plan';
import { type BillAsked, givenQuantities } from '../../pricing/request';
import { CANCEL, ClassLabels, type Periods, type UsageFile } from '../usage';
import { BILL_COLUMNS, type BillColumn, type CellKind, optionColumn, bookOptions } from './bill-columns';
import type { RebillSettings } from './options';

/** What a row's cells are read by. */
export type RowFile = Pick<UsageFile, 'titles' | 'places' | 'cells' | 'quantities'>;

const YES = /^(y|yes|true|1|x)$/i;
const NO = /^(n|no|false|0)$/i;

/** Only a cell that is wrong pays for the whole check, which words the refusal. */
function checked({ field, form, cell }: BillColumn, typed: unknown): unknown {
  const value = cell === 'figure' ? typed : form.tidy(typed);
  return form.faults(value).length === 0 ? value : checkInput(BillInputs, { [field]: typed })[field];
}

/** Turns a row into what `bill` would be asked, with the options filling in for its empty cells. */
export class RowRequests {
  readonly labels: ClassLabels;
  readonly classPlace: number;
  readonly columns: readonly (BillColumn & { readonly place: number })[];
  readonly optionColumns: readonly { readonly option: string; readonly place: number }[];
  /** The options' quantities, checked once: daily temperatures are many. */
  readonly defaults: Tidied<QuantityInputs>;
  private readonly shared: Partial<BillAsked>;

  constructor(
    private readonly file: RowFile,
    private readonly tariff: Tariff,
    private readonly options: RebillSettings,
  ) {
    const columnPlace = (name: string): number => file.places.get(name) ?? -1;
    const isThere = ({ place }: { place: number }): boolean => place >= 0;
    this.labels = new ClassLabels(tariff, options.classMap);
    this.classPlace = columnPlace('class');
    this.columns = Object.entries(BILL_COLUMNS)
      .map(([name, column]) => ({ ...column, place: columnPlace(name) }))
      .filter(isThere);
    this.optionColumns = [...bookOptions(tariff.book).keys()]
      .map((option) => ({ option, place: columnPlace(optionColumn(option)) }))
      .filter(isThere);
    const fields = ['strict' as const, ...BILL_INPUTS.flatMap(({ field }) => (field === 'options' ? [] : field))];
    const given: Partial<BillAsked> = options;
    this.shared = Object.fromEntries(
      fields.flatMap((field) => (given[field] === undefined ? [] : [[field, given[field]]])),
    );
    this.defaults = givenQuantities(options);
  }

  /** The book's own code for the row's class. */
  readClass(rows: Rows, row: number): string {
    const typed = rows.text(row, this.classPlace) || this.options.class;
    if (typed === undefined)
      throw new RatebookError('bad-cell', say`the class is missing. Fill the cell, or give ${mention('class')}.`);
    return this.labels.classCode(typed);
  }

  /** Those of the bill that it takes back, for a row that cancels one. */
  readUsage({ rows, states }: Periods, row: number): Figure {
    const { quantities, places } = this.file;
    const { unit, amount: typed } = quantities.usage(rows, row);
    const amount = states[row] === CANCEL ? typed.replace('-', '') : typed;
    const given = UNIT_OF_FIELD[unit];
    const factor = needsFactor(given, quantities.unit)
      ? quantities.figure(rows, row, places.get('therm_factor') ?? -1)
      : undefined;
    if (!isFigure(amount) || amount.startsWith('-')) checkInput(Metered, { [unit]: amount });
    return inUnit(amount, given, quantities.unit, factor ?? this.options.thermFactor);
  }

  /** All but the usage. An option that was given for every row holds only for the classes that have it. */
  readRequest({ rows, from, to }: Periods, row: number, code: string): BillAsked {
    const lastDay = dayFromNumber(to[row] as number);
    const { options: given = {} } = this.options;
    const options =
      Object.keys(given).length > 0 ? { ...optionsThatApply(classOn(this.tariff, code, lastDay), given) } : {};
    for (const { option, place } of this.optionColumns) {
      const text = rows.text(row, place);
      if (text !== '') options[option] = text;
    }
    const request: Record<string, unknown> = {
      class: code,
      from: dayFromNumber(from[row] as number),
      to: lastDay,
      options,
    };
    Object.assign(request, this.shared);
    for (const column of this.columns) {
      if (rows.text(row, column.place) === '') continue;
      request[column.field] = checked(column, this.readCell(rows, row, column.place, column.cell));
      // A row's own figure comes before a rival that was given for every row.
      if (column.rival) request[column.rival.field] = undefined;
    }
    return request as BillAsked;
  }

  requestedUsage(request: BillAsked, therms: Figure): Usage {
    const usage: Record<string, unknown> = { therms };
    for (const { field, isQuantity } of BILL_INPUTS) if (isQuantity) usage[field] = request[field];
    return usage as unknown as Usage;
  }

  private readCell(rows: Rows, row: number, place: number, cell: CellKind): unknown {
    const text = rows.text(row, place);
    switch (cell) {
      case 'text':
        return text;
      case 'word':
        return text.toLowerCase().replace(/[\s_]+/g, '-');
      case 'list':
        return text.split(/[\s,;]+/).filter(Boolean);
      case 'count':
        return text.replace(/\.0+$/, '');
      case 'figure':
        return this.file.quantities.figure(rows, row, place);
      case 'figures':
        return text.includes(';')
          ? text.split(';').map((part) => this.file.quantities.figureIn(part, place))
          : this.readCell(rows, row, place, 'figure');
      case 'yes-no':
        if (YES.test(text) || NO.test(text)) return YES.test(text);
        throw new RatebookError('bad-cell', `${this.file.titles[place] ?? ''}: ${quoted(text)} is not yes or no.`);
    }
  }
}
