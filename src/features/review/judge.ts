import type { Figure } from '../../../events/values/figure';
import { mention, type Names, say, worded } from '../../../events/values/wording';
import type { Kind, TermsChange } from './kinds';
import { fits, type Steady, withMarkup } from './markup';
import type { Reckoner, Reckoning } from './reckoner';
import type { Doubt, SheetBill } from './sheet-bill';
import { statedTaxes, type Taxes, taxesOf, UNTAXED } from './taxes';
import { type Departure, isSure, isUnbounded, markupAt, verdictOn, type Weighed } from './verdict';

export interface Basis {
  /** The amounts are the gas charges, with no tax in them. */
  readonly isGasOnly: boolean;
  readonly taxPercent: Figure | undefined;
  readonly names: Names;
}

export interface Judgment {
  /** Of each bill that could be priced. */
  readonly reckonings: ReadonlyMap<SheetBill, Reckoning>;
  readonly doubts: ReadonlyMap<SheetBill, Doubt>;
  readonly departures: readonly Departure[];
  /** Undefined where none was looked for, or none can be told. */
  readonly rate: number | undefined;
  readonly notes: readonly string[];
}

const PRORATED: TermsChange = { billType: 'opening' };
const NO_AMOUNT: Doubt = { code: 'no-amount', reason: 'The row has no amount to check.' };

const describe = ({ options }: TermsChange): string =>
  Object.entries(options ?? {})
    .map((it) => it.join('='))
    .join(' ');

/** Holds one account's amounts against the tariff. It tries every innocent explanation before it finds an error. */
export class Judge {
  private readonly reckonings = new Map<SheetBill, Reckoning>();
  private readonly doubts = new Map<SheetBill, Doubt>();
  /** Options that the sheet doesn't state, and that some of the amounts show. */
  private readonly shown = new Set<TermsChange>();
  private weighed: Weighed[] = [];
  private taxes: Taxes | undefined;

  constructor(
    private readonly reckoner: Reckoner,
    private readonly basis: Basis,
  ) {}

  judge(): Judgment {
    const { reckonings, doubts, reckoner } = this;
    for (const bill of reckoner.bills) {
      const reckoning = this.reckon(bill);
      if ('code' in reckoning) doubts.set(bill, reckoning);
      else if (bill.billed !== undefined) this.weighed.push(this.weigh(reckoning, this.weighed.length));
      else doubts.set(bill, NO_AMOUNT);
      if ('total' in reckoning) reckonings.set(bill, reckoning);
    }
    this.taxes = this.taxesIn(this.weighed);
    if (this.taxes?.doubt) this.tryOtherOptions();
    const taxes = this.taxes ?? UNTAXED;
    const isRight = (bill: Weighed): boolean => fits(bill, taxes.markup);
    // Twice, since an option that a later bill shows may explain most of an earlier one's excess.
    for (let pass = 0; pass < 1 + Math.min(1, this.shown.size); pass++)
      this.weighed = this.weighed.map((it) =>
        isRight(it) || isUnbounded(it.reckoning) ? it : this.nearest(it, markupAt(it.at, taxes)),
      );

    const wrong = this.weighed.filter((bill) => !isRight(bill));
    const onDemand = this.demandOption(
      wrong.filter(({ reckoning }) => !isUnbounded(reckoning)),
      taxes.markup,
    );
    const departures = wrong.flatMap((bill) => {
      const verdict = verdictOn(bill, this.weighed, taxes, reckoner.tools.facts);
      if ('amount' in verdict && !onDemand) return verdict;
      doubts.set(bill.reckoning.bill, 'code' in verdict ? verdict : (onDemand as Doubt));
      return [];
    });
    for (const { reckoning } of this.weighed) reckonings.set(reckoning.bill, reckoning);
    const notes = [...this.shown].map(
      (it) => `Some amounts match the option ${describe(it)}, so those bills were priced on it.`,
    );
    if (departures.length >= 3 && departures.every(({ amount }) => amount === departures[0]?.amount))
      notes.push(
        'The wrong bills are all wrong by one amount. Check for a rental or a service that the sheet leaves out.',
      );
    return { reckonings, doubts, departures, notes, rate: this.taxes?.doubt ? undefined : this.taxes?.markup.rate };
  }

  private reckon(bill: SheetBill, change?: TermsChange, beforeTax = this.basis.isGasOnly): Reckoning | Doubt {
    const kind = bill.kind as Kind;
    return this.reckoner.reckon(bill, change ? this.reckoner.tools.kinds.with(kind, change) : kind, beforeTax);
  }

  private weigh(reckoning: Reckoning, at: number, aside = 0): Weighed {
    return { reckoning, at, total: reckoning.total, billed: (reckoning.bill.billed ?? 0) - aside };
  }

  private unstated({ kind }: SheetBill): TermsChange[] {
    return this.reckoner.tools.facts.unstatedOptions(kind as Kind);
  }

  private adopt(bill: SheetBill, change: TermsChange): void {
    this.shown.add(change);
    bill.shownKind = this.reckoner.tools.kinds.with(bill.kind as Kind, change);
  }

  /** Nothing where the amounts hold no tax that the book lacks. The bills least in doubt speak first. */
  private taxesIn(all: readonly Weighed[]): Taxes | undefined {
    const { isGasOnly, taxPercent, names } = this.basis;
    if (isGasOnly || all.length === 0) return undefined;
    if (taxPercent !== undefined) return statedTaxes(taxPercent);
    if (all.every(({ reckoning: { outcome } }) => outcome.untaxed && !outcome.codes.includes('not-on-record')))
      return undefined;
    const sure = all.filter(({ reckoning }) => isSure(reckoning));
    const bounded = all.filter(({ reckoning }) => !isUnbounded(reckoning));
    const bySure = taxesOf(sure, names);
    if (!bySure.doubt || sure.length === all.length) return bySure;
    const byMore = taxesOf(bounded.length > 0 ? bounded : all, names);
    return byMore.doubt && sure.length > 0 ? bySure : byMore;
  }

  /** Where no markup shows, one may show once the whole account is priced on another option. */
  private tryOtherOptions(): void {
    const last = this.weighed.findLast(({ reckoning }) => !isUnbounded(reckoning))?.reckoning.bill;
    for (const change of last ? this.unstated(last) : []) {
      if ('code' in this.reckon(last as SheetBill, change)) continue;
      const weighed = this.weighed.map((it) => {
        const { bill } = it.reckoning;
        const reckoning = bill.kind === last?.kind ? this.reckon(bill, change) : it.reckoning;
        return 'code' in reckoning || reckoning === it.reckoning ? it : this.weigh(reckoning, it.at);
      });
      const taxes = this.taxesIn(weighed);
      if (taxes?.doubt) continue;
      for (const it of weighed) if (it !== this.weighed[it.at]) this.adopt(it.reckoning.bill, change);
      [this.weighed, this.taxes] = [weighed, taxes];
      return;
    }
  }

  /** The nearest of the ways in which a bill may rightly have been made. An unstated option counts only if it fits. */
  private nearest(given: Weighed, markup: Steady): Weighed {
    const { bill, outcome } = given.reckoning;
    const asides = bill.aside === 0 || this.basis.isGasOnly ? [0] : [0, bill.aside];
    const waysOf = (reckoning: Reckoning | Doubt): Weighed[] =>
      'code' in reckoning ? [] : asides.map((aside) => this.weigh(reckoning, given.at, aside));
    const ways = [given.reckoning, this.reckon(bill, undefined, false)].flatMap(waysOf);
    if (outcome.codes.includes('unusual-length')) ways.push(...waysOf(this.reckon(bill, PRORATED)));
    // An option is held for months, so a bill between two right ones is on no other.
    const isAlone = [given.at - 1, given.at + 1].every((at) => {
      const other = this.weighed[at];
      return other && !other.reckoning.bill.shownKind && fits(other, markup);
    });
    for (const change of isAlone || ways.some((way) => fits(way, markup)) ? [] : this.unstated(bill)) {
      const others = waysOf(this.reckon(bill, change));
      const isShown = others.some((way) => fits(way, markup));
      if (isShown) this.adopt(bill, change);
      if (this.shown.has(change)) ways.push(...others);
      if (isShown) break;
    }
    const distance = ({ billed, total }: Weighed): number => Math.abs(billed - withMarkup(total, markup.rate));
    return ways.reduce((best, way) => (distance(way) < distance(best) ? way : best));
  }

  /** A bill on an option with a demand charge can't be priced without its MDDV, but the MDDV that it implies is steady. */
  private demandOption(wrong: readonly Weighed[], { rate }: Steady): Doubt | undefined {
    const { pricer, kinds } = this.reckoner.tools;
    const lacking = wrong.filter(({ reckoning }) => reckoning.bill.mddv === undefined);
    const last = lacking.at(-1)?.reckoning.bill;
    if (!last || lacking.length < 3) return undefined;
    const change = this.unstated(last).find((it) => {
      const implied = lacking.map(({ billed, reckoning: { bill } }) => {
        const [none = NaN, some = NaN] = ['0', '1000'].map((mddv) => {
          const priced =
            bill.kind === last.kind ? pricer.price(kinds.with(bill.kind as Kind, it), bill, mddv) : NO_AMOUNT;
          return 'total' in priced ? withMarkup(priced.total, rate) : NaN;
        });
        return (1000 * (billed - none)) / (some - none);
      });
      return (
        2 * implied.filter((mddv, at) => mddv > 0 && Math.abs(mddv - (implied[at - 1] ?? NaN)) < 0.1).length >=
        implied.length
      );
    });
    if (!change) return undefined;
    const reason = say`The amounts look like the option ${describe(change)} with an MDDV that the sheet lacks. Add the MDDV, and give ${mention('options', describe(change))} or a column for it.`;
    return { code: 'no-mddv', reason: worded(reason, this.basis.names) };
  }
}
