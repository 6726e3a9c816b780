import { attempt, RatebookError } from '../../../../events/values/error';
import { type Names, worded, type Words } from '../../../../events/values/wording';
import { getOrCreate } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { memoized } from '../../../platform/memoized';
import type { BulkPricer } from '../../../pricing/bulk/bulk-pricer';
import { BulkQuantities } from '../../../pricing/bulk/bulk-quantities';
import { PeriodPricer } from '../../../pricing/bulk/period-pricer';
import { constant } from '../../../pricing/formula/formula';
import { Pricer } from '../../../pricing/pricer';
import { billTerms } from '../../../pricing/request';
import { CellTrie, NO_ROOM } from '../../../tables/cell-trie';
import { BAD, CANCEL, type Periods } from '../../usage';
import type { MonthlyTotals, PostedQuantities } from '../monthly-totals';
import type { RebillSettings } from '../options';
import type { Outcome, Outcomes } from '../outcome';
import { inEarlierView, type Views } from '../reference-biller';
import type { RowResult } from '../result';
import type { RowFile, RowRequests } from '../row-request';
import { FigureReader, UNREAD } from './figure-reader';
import { type Conversion, trimZeros, unitConversion, UsageReader } from './usage-reader';

/** What is kept of a plan. Its results are the total, the usage if that is rounded, and then what is posted. */
interface Planned {
  readonly outcome: Outcome;
  readonly usageDecimals: number | undefined;
  readonly posted: PostedQuantities | undefined;
}

/** Or the reason for a refusal. */
type Answer = Planned | string;

/** Rows whose terms are the same but for their dates. */
interface RowKind {
  /** Empty if the class is refused. */
  readonly code: string;
  readonly classNumber: number;
  readonly conversion: Conversion | undefined;
  /** Or why the terms are refused. */
  readonly main: PeriodPricer<Answer> | string;
  readonly before: PeriodPricer<Answer> | undefined;
}

const FAULTS_KEPT = 10_000;

function refuse(result: RowResult, reason: string): true {
  result.outcome = undefined;
  result.error = reason;
  return true;
}

/** Reads each row from its bytes, and has it priced in bulk. */
export class BulkBiller {
  private readonly figures: FigureReader;
  private readonly usage: UsageReader;
  private readonly trie: CellTrie;
  /** By the trie's number and the pattern of the quantities. */
  private kinds: (RowKind | undefined)[] = [];
  private readonly classNumbers = new Map<string, number>();
  private readonly wordFault = memoized((fault: Words) => worded(fault, this.names), FAULTS_KEPT);
  private readonly main: BulkPricer<Answer>;
  private readonly before: BulkPricer<Answer> | undefined;

  constructor(
    private readonly file: RowFile,
    views: Views,
    private readonly requests: RowRequests,
    outcomes: Outcomes,
    options: RebillSettings,
    private readonly names: Names,
    private readonly totals: MonthlyTotals | undefined,
  ) {
    const { columns, unitPlace } = file.quantities;
    const terms = [...requests.columns.filter(({ isQuantity }) => !isQuantity), ...requests.optionColumns];
    const places = [requests.classPlace, columns[0]?.unit ? -1 : unitPlace, ...terms.map(({ place }) => place)];
    this.trie = new CellTrie(places, () => (this.kinds = []));
    const quantities = new BulkQuantities(requests.defaults);
    this.figures = new FigureReader(file, requests, quantities);
    this.usage = new UsageReader(file, requests, this.figures, quantities.slot('therms'), options.thermFactor, names);
    const inBulk = (tariff: Tariff, posting?: MonthlyTotals): BulkPricer<Answer> =>
      Pricer.of(tariff).inBulk<Answer>(quantities, {
        planned(plan) {
          const { usageDecimals, measure } = plan;
          const [posted, formulas = []] = posting?.quantities(plan) ?? [];
          const used = measure.used.times(constant(10 ** (usageDecimals ?? 0)));
          const answer = { outcome: outcomes.of(plan), usageDecimals, posted };
          return { answer, results: usageDecimals === undefined ? formulas : [used, ...formulas] };
        },
        refused: ({ wording }) => worded(wording, names),
      });
    this.main = inBulk(views.main, totals);
    this.before = views.before && inBulk(views.before);
  }

  /** A row that needs a new plan, or its class's index, takes long. */
  get plansMade(): number {
    return this.main.plansMade + (this.before?.plansMade ?? 0);
  }

  /** Numbers the rows by their terms, for `bill`. */
  numberRows({ rows }: Periods, start: number, end: number, numbers: Int32Array): void {
    this.trie.numberRows(rows, start, end, numbers);
  }

  /** False for a row that it cannot read, or whose total it cannot prove. */
  bill(periods: Periods, row: number, number: number, result: RowResult): boolean {
    const { rows } = periods;
    const { patterns } = this.figures;
    const isBad = periods.states[row] === BAD;
    // A bad row's dates say nothing of its options, so it has a kind apart, which gives only its class and unit.
    const pattern = isBad ? patterns : this.figures.readQuantities(rows, row);
    if (pattern === UNREAD || number === NO_ROOM || (isBad && rows.width(row) > this.file.titles.length)) return false;
    const index = number * (patterns + 1) + pattern;
    const kind = (this.kinds[index] ??= this.classifyRow(periods, row));
    const fault = this.usage.read(periods, row, kind.conversion, result);
    result.code = kind.code;
    result.classNumber = kind.classNumber;
    if (isBad) return refuse(result, this.wordFault(periods.faults[row] ?? ''));
    if (fault !== undefined && kind.code !== '') return refuse(result, fault);

    const from = periods.from[row] as number;
    const to = periods.to[row] as number;
    const main = typeof kind.main === 'string' ? kind.main : kind.main.price(from, to);
    if (typeof main !== 'object') return main !== undefined && refuse(result, main);
    if (kind.before !== undefined) {
      const before = kind.before.price(from, to);
      if (typeof before !== 'object') return before !== undefined && refuse(result, inEarlierView(before));
      result.outcomeBefore = before.outcome;
      result.totalBefore = this.before?.results[0] as number;
    }
    const { results } = this.main;
    result.outcome = main.outcome;
    result.total = results[0] as number;
    result.billed = this.figures.billed;
    if (main.usageDecimals !== undefined)
      result.therms = trimZeros(result.scaled, results[1] as number, main.usageDecimals);
    const sign = periods.states[row] === CANCEL ? -1 : 1;
    if (main.posted) this.totals?.add(main.posted, to, results, main.usageDecimals === undefined ? 1 : 2, sign);
    return true;
  }

  private classifyRow(periods: Periods, row: number): RowKind {
    const { requests, main, before } = this;
    const { quantities } = this.file;
    const unit = attempt(() => quantities.plainUnit(periods.rows, row));
    const found = attempt(() => requests.readClass(periods.rows, row));
    const code = typeof found === 'string' ? found : '';
    const terms =
      typeof found === 'string'
        ? attempt(() => billTerms(main.tariff, requests.readRequest(periods, row, code)))
        : found;
    const isRefused = terms instanceof RatebookError;
    return {
      code,
      classNumber: getOrCreate(this.classNumbers, code, () => this.classNumbers.size),
      conversion: unit instanceof RatebookError ? undefined : unitConversion(unit, quantities.unit),
      main: isRefused ? worded(terms.wording, this.names) : new PeriodPricer(main, terms),
      before: isRefused ? undefined : before && new PeriodPricer(before, terms),
    };
  }
}
