import { dayFromNumber } from '../../../events/values/calendar';
import { quoted, RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { refuseNearMiss } from '../../../events/values/forms/read-input';
import { mention, say } from '../../../events/values/wording';
import { classOn, findClass, optionsThatApply } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { checkInput } from '../../platform/operations/operation';
import type { Rows } from '../../platform/tables/rows';
import type { Usage } from '../../pricing/plan';
import { type BillAsked, BillInputs, Metered, thermsOf, usageOf } from '../../pricing/request';
import { isVolume, type Periods, type UsageFile } from '../usage';
import { BILL_COLUMNS, type BillColumn, optionColumn, optionValuesOf } from './bill-columns';
import type { RebillSettings } from './options';

const YES = /^(y|yes|true|1|x)$/i;
const NO = /^(n|no|false|0)$/i;

/** Turns a row into what `bill` would be asked, with the options filling in for its empty cells. */
export class RowRequests {
  readonly classPlace: number;
  readonly columns: readonly (BillColumn & { readonly place: number })[];
  readonly optionColumns: readonly { readonly option: string; readonly place: number }[];
  /** The options' quantities, checked once: daily temperatures are many. */
  readonly defaults: Usage;
  private readonly shared: Partial<BillAsked>;

  constructor(
    private readonly file: UsageFile,
    private readonly tariff: Tariff,
    private readonly options: RebillSettings,
  ) {
    const placeOf = (name: string): number => file.places.get(name) ?? -1;
    const isThere = ({ place }: { place: number }): boolean => place >= 0;
    this.classPlace = placeOf('class');
    this.columns = Object.entries(BILL_COLUMNS)
      .map(([name, column]) => ({ ...column, place: placeOf(name) }))
      .filter(isThere);
    this.optionColumns = [...optionValuesOf(tariff.book).keys()]
      .map((option) => ({ option, place: placeOf(optionColumn(option)) }))
      .filter(isThere);
    const fields = ['strict' as const, ...Object.values(BILL_COLUMNS).map(({ field }) => field)];
    const given: Partial<BillAsked> = options;
    this.shared = Object.fromEntries(
      fields.flatMap((field) => (given[field] === undefined ? [] : [[field, given[field]]])),
    );
    const { normalTemperatures, actualTemperatures } = options;
    this.defaults = usageOf({
      ...this.shared,
      class: '',
      from: '',
      to: '',
      therms: '0',
      normalTemperatures,
      actualTemperatures,
    });
  }

  /** The book's own code for the row's class. */
  codeOf(rows: Rows, row: number): string {
    const typed = rows.text(row, this.classPlace) || this.options.class;
    if (typed === undefined)
      throw new RatebookError('bad-cell', say`the class is missing. Fill the cell, or give ${mention('class')}.`);
    // A tool that takes a class for a number writes 2 as 2.0.
    return findClass(
      this.tariff,
      typed.replace(/^(\d+)\.0$/, (whole, number: string) =>
        this.tariff.book.catalog.classes.has(whole) ? whole : number,
      ),
    );
  }

  thermsOf(rows: Rows, row: number): Figure {
    const { quantities, places } = this.file;
    const { unit, amount } = quantities.usage(rows, row);
    const factor = isVolume(unit) ? quantities.figure(rows, row, places.get('therm_factor') ?? -1) : undefined;
    return thermsOf({
      ...checkInput(Metered, { [unit]: amount }, refuseNearMiss),
      thermFactor: factor ?? this.options.thermFactor,
    });
  }

  /** All but the usage. An option that was given for every row holds only for the classes that have it. */
  requestOf({ rows, from, to }: Periods, row: number, code: string): BillAsked {
    const lastDay = dayFromNumber(to[row] as number);
    const { options: given = {} } = this.options;
    const options =
      Object.keys(given).length > 0 ? { ...optionsThatApply(classOn(this.tariff, code, lastDay), given) } : {};
    for (const { option, place } of this.optionColumns) {
      const text = rows.text(row, place);
      if (text !== '') options[option] = text;
    }
    const { normalTemperatures, actualTemperatures } = this.options;
    const cells: Record<string, unknown> = {};
    for (const column of this.columns) {
      if (rows.text(row, column.place) !== '') cells[column.field] = this.valueOf(rows, row, column.place, column.form);
    }
    return {
      ...this.shared,
      normalTemperatures: 'hddNormal' in cells ? undefined : normalTemperatures,
      actualTemperatures: 'hddActual' in cells ? undefined : actualTemperatures,
      ...(this.columns.length > 0 && checkInput(BillInputs, cells, refuseNearMiss)),
      class: code,
      from: dayFromNumber(from[row] as number),
      to: lastDay,
      options,
    };
  }

  usageOf(request: BillAsked, therms: Figure): Usage {
    const { normalTemperatures, actualTemperatures } = this.defaults;
    const own = usageOf({ ...request, therms: '0', normalTemperatures: undefined, actualTemperatures: undefined });
    return { ...own, therms, normalTemperatures, actualTemperatures };
  }

  private valueOf(rows: Rows, row: number, place: number, form: BillColumn['form']): unknown {
    const text = rows.text(row, place);
    switch (form) {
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
          : this.valueOf(rows, row, place, 'figure');
      case 'yes-no':
        if (YES.test(text) || NO.test(text)) return YES.test(text);
        throw new RatebookError('bad-cell', `${this.file.titles[place] ?? ''}: ${quoted(text)} is not yes or no.`);
    }
  }
}
