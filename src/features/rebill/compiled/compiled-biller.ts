import { RatebookError } from '../../../../events/values/error';
import { UNIT_OF_FIELD } from '../../../../events/values/units';
import { type Names, worded } from '../../../../events/values/wording';
import { entryOf } from '../../../../projections/ordering/sorted-list';
import type { Rows } from '../../../tables/rows';
import { FAST_INPUTS } from '../../../pricing/fast-path/inputs';
import { PeriodWeather } from '../../../pricing/fast-path/period-weather';
import { priceScaled } from '../../../pricing/fast-path/price';
import { RuleFinder } from '../../../pricing/fast-path/rule-finder';
import type { ScaledRules, ScaledWeather } from '../../../pricing/fast-path/scaled-rules';
import type { FoundRules } from '../../../pricing/fast-path/shared-plans';
import { type Keeper, TariffIndex } from '../../../pricing/fast-path/tariff-index';
import { BILL_INPUTS, type BillInput } from '../../../pricing/inputs';
import { termsOf } from '../../../pricing/request';
import type { Periods } from '../../usage';
import type { RebillSettings } from '../options';
import type { Outcome, Outcomes } from '../outcome';
import { inEarlierView, type Views } from '../reference-biller';
import type { RowResult } from '../result';
import type { RowFile, RowRequests } from '../row-request';
import { CellTrie, TOO_LONG } from './cell-trie';
import { type Conversion, unitConversion, ScaledReader } from './scaled-reader';

/** Rows whose terms are the same but for their dates. */
interface RowKind {
  readonly code: string;
  readonly classNumber: number;
  readonly main: RuleFinder<Outcome>;
  readonly before: RuleFinder<Outcome> | undefined;
  readonly conversion: Conversion;
}

const DECLINED = -1;

function refuse(result: RowResult, reason: string): true {
  result.outcome = undefined;
  result.error = reason;
  return true;
}

/** Bills the common rows in whole numbers, by the same rules as `bill`. It declines any row that is rare or wrong. */
export class CompiledBiller {
  /** How many plans it has made. A row that needs one, or its class's index, takes long. */
  plans = 0;
  private readonly reader: ScaledReader;
  private readonly trie: CellTrie;
  /** By twice the trie's number, plus one for a row with weather. Null where the cells are wrong. */
  private kinds: (RowKind | null | undefined)[] = [];
  private readonly classNumbers = new Map<string, number>();
  private readonly main: TariffIndex<Outcome>;
  private readonly before: TariffIndex<Outcome> | undefined;
  private readonly normal: PeriodWeather | undefined;
  private readonly actual: PeriodWeather | undefined;
  private readonly usagePlace: number;
  private readonly declinedPlaces: readonly number[];
  /** Whether a row has figures beside its usage. If not, `weather` holds for all. */
  private readonly hasFigures: boolean;
  private readonly weather: number;

  constructor(
    private readonly file: RowFile,
    private readonly views: Views,
    private readonly requests: RowRequests,
    outcomes: Outcomes,
    options: RebillSettings,
    names: Names,
  ) {
    const placesRead = (way: 'plan' | 'declined'): number[] =>
      requests.columns.filter(({ field }) => FAST_INPUTS[field] === way).map(({ place }) => place);
    const { columns, unitPlace } = file.quantities;
    const termPlaces = [
      requests.classPlace,
      columns[0]?.unit ? -1 : unitPlace,
      ...placesRead('plan'),
      ...requests.optionColumns.map(({ place }) => place),
    ];
    this.trie = new CellTrie(
      termPlaces.filter((place) => place >= 0),
      () => (this.kinds = []),
    );
    this.reader = new ScaledReader(file, requests, options);
    const keeper: Keeper<Outcome> = {
      outcomeOf: (plan) => {
        this.plans++;
        return outcomes.of(plan);
      },
      reasonOf: ({ wording }) => worded(wording, names),
    };
    this.main = new TariffIndex(views.main, keeper);
    this.before = views.before && new TariffIndex(views.before, keeper);
    const { normalTemperatures, actualTemperatures } = requests.defaults;
    this.normal = normalTemperatures && new PeriodWeather('normal', normalTemperatures);
    this.actual = actualTemperatures && new PeriodWeather('actual', actualTemperatures);
    this.usagePlace = columns[0]?.place ?? -1;
    this.declinedPlaces = placesRead('declined');
    const isDeclined = ({ field }: BillInput): boolean =>
      FAST_INPUTS[field] === 'declined' && [options[field] ?? []].flat().length > 0;
    const isUsable = this.reader.isUsable && !BILL_INPUTS.some(isDeclined);
    this.hasFigures = isUsable && (this.reader.hasFigures || this.declinedPlaces.length > 0);
    this.weather = isUsable ? this.weatherOfRow() : DECLINED;
  }

  get indexes(): TariffIndex<Outcome>[] {
    return this.before ? [this.main, this.before] : [this.main];
  }

  bill(periods: Periods, row: number, result: RowResult): boolean {
    const { reader } = this;
    const { usage } = reader;
    const { rows } = periods;
    const weather = this.hasFigures ? this.readFigures(rows, row) : this.weather;
    const number = weather === DECLINED ? TOO_LONG : this.trie.numberRow(rows, row);
    if (number === TOO_LONG) return false;
    const index = 2 * number + weather;
    let kind = this.kinds[index];
    if (kind === undefined) kind = this.kinds[index] = this.classifyRow(periods, row);
    if (kind === null || !reader.readTherms(rows, row, this.usagePlace, kind.conversion)) return false;

    const from = periods.from[row] as number;
    const to = periods.to[row] as number;
    const { digits, decimals } = usage.therms;
    const main = kind.main.find(from, to, usage);
    if (main === null) return false;
    result.code = kind.code;
    result.classNumber = kind.classNumber;
    result.therms = result.scaled;
    result.scaled.digits = digits;
    result.scaled.decimals = decimals;
    if (typeof main === 'string') return refuse(result, main);
    const total = this.price(main);
    if (Number.isNaN(total)) return false;
    result.outcome = main.outcome;
    result.total = total;
    result.billed = reader.billed;
    const { before } = kind;
    if (before !== undefined) return this.billBefore(before, from, to, result);
    result.scaled.digits = usage.therms.digits;
    result.scaled.decimals = usage.therms.decimals;
    return true;
  }

  /** Each view rounds the usage by its own rules, and the row shows it as the main one does. */
  private billBefore(finder: RuleFinder<Outcome>, from: number, to: number, result: RowResult): boolean {
    const { usage } = this.reader;
    const { digits, decimals } = usage.therms;
    usage.therms.digits = result.scaled.digits;
    usage.therms.decimals = result.scaled.decimals;
    const before = finder.find(from, to, usage);
    if (before === null) return false;
    if (typeof before === 'string') return refuse(result, inEarlierView(before));
    result.outcomeBefore = before.outcome;
    result.scaled.digits = digits;
    result.scaled.decimals = decimals;
    return !Number.isNaN((result.totalBefore = this.price(before)));
  }

  private price({ rules }: FoundRules<Outcome>): number {
    const { usage } = this.reader;
    return rules.weather === undefined || (this.normal ?? this.actual) === undefined
      ? priceScaled(rules, usage, usage.hddNormal, usage.hddActual)
      : this.priceByDays(rules, rules.weather);
  }

  private priceByDays(rules: ScaledRules, { setPoint }: ScaledWeather): number {
    const { usage } = this.reader;
    const { after, last, hddNormal, hddActual } = usage;
    const normal = this.normal && Number.isNaN(hddNormal.digits) ? this.normal.of(setPoint, after, last) : hddNormal;
    const actual = this.actual && Number.isNaN(hddActual.digits) ? this.actual.of(setPoint, after, last) : hddActual;
    return priceScaled(rules, usage, normal, actual);
  }

  private readFigures(rows: Rows, row: number): number {
    return this.hasDeclinedCell(rows, row) || !this.reader.readFigures(rows, row) ? DECLINED : this.weatherOfRow();
  }

  /** 1 if the row that was read has both kinds of degree days, and 0 if it has neither. */
  private weatherOfRow(): number {
    const { hddNormal, hddActual } = this.reader.usage;
    const hasNormal = this.normal !== undefined || hddNormal.digits >= 0;
    return hasNormal === (this.actual !== undefined || hddActual.digits >= 0) ? Number(hasNormal) : DECLINED;
  }

  private hasDeclinedCell({ bounds, firsts }: Rows, row: number): boolean {
    const { declinedPlaces } = this;
    for (let at = 0; at < declinedPlaces.length; at++) {
      const cell = (firsts[row] as number) + 2 * (declinedPlaces[at] as number);
      if (cell < (firsts[row + 1] as number) && bounds[cell] !== bounds[cell + 1]) return true;
    }
    return false;
  }

  private classifyRow(periods: Periods, row: number): RowKind | null {
    const { requests } = this;
    const { quantities } = this.file;
    const { rows } = periods;
    try {
      const terms = termsOf(this.views.main, requests.readRequest(periods, row, requests.readClass(rows, row)));
      const unit = quantities.plainUnit(rows, row);
      const [main, before] = [RuleFinder.of(this.main, terms), this.before && RuleFinder.of(this.before, terms)];
      if (!unit || !main || before === null) return null;
      const { code } = terms;
      const classNumber = entryOf(this.classNumbers, code, () => this.classNumbers.size);
      return { code, classNumber, main, before, conversion: unitConversion(UNIT_OF_FIELD[unit], quantities.unit) };
    } catch (error) {
      if (error instanceof RatebookError) return null;
      throw error;
    }
  }
}
