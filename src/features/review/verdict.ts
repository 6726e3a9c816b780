import type { PricedBill } from './account-pricer';
import { fits, MOST_TAX, tolerance, WHOLE, withMarkup } from './markup';
import type { Doubt } from './file-bill';
import type { TariffFacts } from './tariff-facts';
import { changeOfTax, type IndexedPair, markupAt, type Taxes } from './taxes';
import type { TermSet } from './term-sets';

/** A bill's amount beside the tariff's total that comes nearest to it. */
export interface ComparedBill extends IndexedPair {
  readonly pricedBill: PricedBill;
  /** The terms that it is compared on, which may have options that the file does not state. */
  readonly termSet: TermSet;
}

/** An error that no doubt explains. Amounts are in cents. */
export interface BillingError {
  readonly pricedBill: PricedBill;
  readonly rate: number;
  /** The total with its markup. */
  readonly due: number;
  /** What is allowed for a weather adjustment that can't be worked out. It has the sign of the amount. */
  readonly allowed: number;
  /** Late fees and earlier balances that were taken out of the amount billed. */
  readonly setAside: number;
  readonly amount: number;
  /** Options that the account is not on, and that the amount was worked out on. */
  readonly matches?: string;
}

/** With these the tariff's figure may be wrong by any amount. */
const UNBOUNDED = ['stale', 'proposed', 'partial', 'missing-revisions'];
const WEATHER = 'weather-not-applied';
const CREDIT = 'credit-not-applied';

const SEASON_BILLS = 5;

const DERIVED: Doubt = {
  code: 'mddv-derived',
  reason: 'The file has no MDDV, and the bill differs from the one that the ratchet gives.',
};

function warned({ outcome }: PricedBill, ...codes: string[]): Doubt | undefined {
  const warning = outcome.warnings.find(({ code }) => codes.includes(code));
  return warning && { code: warning.code, reason: warning.message };
}

export const isUnbounded = ({ outcome }: PricedBill): boolean => outcome.codes.some((code) => UNBOUNDED.includes(code));

export function isSure(pricedBill: PricedBill): boolean {
  const { outcome, isMddvDerived, bill } = pricedBill;
  const mayDiffer = outcome.codes.some((code) => code === WEATHER || code === CREDIT || code === 'unusual-length');
  return !mayDiffer && !isMddvDerived && bill.aside === 0 && !isUnbounded(pricedBill);
}

/** In cents. Infinity where the book doesn't say. */
function weatherCap({ termSet, bill }: PricedBill, facts: TariffFacts): number {
  const rules = facts.rules('weather', termSet.terms.code)(bill.to);
  return rules.length === 0
    ? Infinity
    : rules.reduce((sum, { cap }) => sum + Math.ceil(100 * Number(cap ?? Infinity)), 0);
}

/** Judges a bill that doesn't fit the account's markup. `all` are the account's, in order. */
export function verdictOn(
  bill: ComparedBill,
  all: readonly ComparedBill[],
  taxes: Taxes,
  facts: TariffFacts,
): BillingError | Doubt {
  const { pricedBill, billed, total, at } = bill;
  const isRight = (other: ComparedBill | undefined): boolean =>
    other !== undefined && fits(other, markupAt(other.at, taxes));
  const markup = markupAt(at, taxes);
  const due = withMarkup(total, markup.rate);
  const excess = billed - due;
  // Where another bill carries no tax, an amount that no tax could explain is an error, however few the bills.
  const isBeyondTax =
    taxes.doubt?.code === 'too-few-bills' && (excess < 0 || excess * WHOLE > total * MOST_TAX) && all.some(isRight);
  const isMddvShown = isRight(all[at + 1]) && (at === 0 || isRight(all[at - 1]));
  const doubt =
    warned(pricedBill, ...UNBOUNDED) ??
    (pricedBill.isMddvDerived && !isMddvShown ? DERIVED : undefined) ??
    // A credit that was left out can only make the excess greater.
    (excess < 0 ? warned(pricedBill, CREDIT) : undefined);
  if (doubt) return doubt;

  const weather = warned(pricedBill, WEATHER);
  const season = weather ? all.slice(Math.max(0, at - SEASON_BILLS), at + SEASON_BILLS + 1) : [];
  const others = season.filter((other) => other !== bill && warned(other.pricedBill, WEATHER));
  // An adjusted bill all but never comes to the unadjusted total, so the season's others show whether the account has one.
  const isUnadjusted = others.filter(isRight).length >= Math.max(2, others.length / 2);
  const cap = weather && !isUnadjusted ? weatherCap(pricedBill, facts) : 0;
  const most = Number.isFinite(cap) ? withMarkup(cap, markup.rate) : cap;
  if (weather && Math.abs(excess) <= most + tolerance(total, markup)) return weather;
  const ofTaxes = (isBeyondTax ? undefined : taxes.doubt) ?? changeOfTax(bill, taxes);
  if (ofTaxes) return ofTaxes;
  const allowed = excess < 0 ? 0 - most : most;
  const setAside = (pricedBill.bill.billed ?? 0) - billed;
  return { pricedBill, rate: markup.rate, due, allowed, setAside, amount: excess - allowed };
}
