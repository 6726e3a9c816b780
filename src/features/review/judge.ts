import { mention, say } from '../../../events/values/wording';
import type { AccountPricer } from './account-pricer';
import { classRules } from './choices';
import { type Finding, fromCents, isMddvDerived, type PricedBill, UNBOUNDED, warned } from './file-bill';
import { fits, tolerance, WHOLE, withMarkup } from './markup';
import { findOtherOptions, lackOfMddv } from './settle-options';
import { asPercent, changeOfTax, isRight, markupAt, type Taxes } from './taxes';
import type { Doubt, TermsChange, TermSet } from './term-set';

const WEATHER = ['weather-not-applied'];
/** No place's taxes and fees on gas are known to come to more, in thousandths of a percent. */
const MOST_TAX = 20_000;
const SEASON_BILLS = 5;
const PRORATED: TermsChange = { billType: 'opening' };

const DERIVED: Doubt = {
  code: 'mddv-derived',
  reason: 'The file has no MDDV, and the bill differs from the one that the ratchet gives.',
};

/** Of the correct ways to work out this bill on its terms, the one that comes nearest to the amount billed. */
function nearest(given: PricedBill, rate: number, account: AccountPricer): PricedBill {
  const { bill, termSet } = given;
  const deductions = account.isGasOnly || bill.otherCharges === 0 ? [0] : [0, bill.otherCharges];
  const ways = [
    given,
    ...(given.pricedOn === termSet ? [] : [account.price(bill, termSet, false)]),
    ...(warned(given, ['unusual-length']) ? [account.price(bill, termSet.with(PRORATED))] : []),
  ].flatMap((way) =>
    'code' in way ? [] : deductions.map((otherCharges) => ({ ...way, termSet, billed: way.billed - otherCharges })),
  );
  const distance = ({ billed, total }: PricedBill): number => Math.abs(billed - withMarkup(total, rate));
  return ways.reduce((best, way) => (distance(way) < distance(best) ? way : best));
}

/** The most that a weather adjustment can have added or taken, before tax. Infinity where the book doesn't say. */
function weatherCap(priced: PricedBill, all: readonly PricedBill[], taxes: Taxes): number {
  const { at, to } = priced.bill;
  const season = all.slice(Math.max(0, at - SEASON_BILLS), at + SEASON_BILLS + 1);
  const others = season.filter((other) => other !== priced && warned(other, WEATHER));
  // An adjusted bill hardly ever equals the unadjusted total. If the season's other bills do, there is no adjustment.
  if (others.filter((other) => isRight(other, taxes)).length >= Math.max(2, others.length / 2)) return 0;
  const caps = classRules(priced.termSet, 'weather')(to);
  return caps.reduce((most, { cap }) => most + Math.ceil(100 * Number(cap ?? Infinity)), caps.length ? 0 : Infinity);
}

/** `allowed` is for a weather adjustment that cannot be worked out. `matches` are options that the account is not on. */
function billingError({ bill, billed, total }: PricedBill, rate: number, allowed: number, matches?: string): Finding {
  const [due, setAside] = [withMarkup(total, rate), (bill.billed ?? 0) - billed];
  const amount = billed - due - allowed;
  const message = [
    `The tariff gives ${fromCents(total)}${rate === 0 ? '' : `, or ${fromCents(due)} with the markup of ${asPercent(rate)}%`}.`,
    matches && `The amount is that of ${matches}, which the account's other bills are not on.`,
    setAside !== 0 && `Other charges of ${fromCents(setAside)} are not counted.`,
    allowed !== 0 && `${fromCents(Math.abs(allowed))} is allowed for the most that the weather adjustment can be.`,
  ];
  const adjustments = [
    [`Taxes and fees, at ${asPercent(rate)}%`, due - total],
    ['Late fees, earlier balances and other charges, not disputed here', setAside],
    ['Allowed for the most that the weather adjustment can be', allowed],
  ] as const;
  const code = amount > 0 ? 'over-billed' : 'under-billed';
  return { code, bill, amount, message: message.filter(Boolean).join(' '), adjustments };
}

/** What may explain a bill that doesn't fit the account's markup, or else how much to allow for the weather. */
function explain(priced: PricedBill, all: readonly PricedBill[], taxes: Taxes): Doubt | number {
  const { bill, billed, total } = priced;
  const matches = (other: PricedBill | undefined): boolean => other !== undefined && isRight(other, taxes);
  const markup = markupAt(priced, taxes);
  const excess = billed - withMarkup(total, markup.rate);
  const isMddvShown = matches(all[bill.at + 1]) && (bill.at === 0 || matches(all[bill.at - 1]));
  const doubt =
    warned(priced, UNBOUNDED) ??
    (isMddvDerived(priced) && !isMddvShown ? DERIVED : undefined) ??
    // A credit that was left out can only make the excess greater.
    (excess < 0 ? warned(priced, ['credit-not-applied']) : undefined);
  if (doubt) return doubt;
  const weather = warned(priced, WEATHER);
  const most = weather ? withMarkup(weatherCap(priced, all, taxes), markup.rate) : 0;
  if (weather && Math.abs(excess) <= most + tolerance(total, markup)) return weather;
  // Where another bill carries no tax, an amount that no tax could explain is an error, however few the bills.
  const isBeyondTax =
    taxes.doubt?.code === 'too-few-bills' && (excess < 0 || excess * WHOLE > total * MOST_TAX) && all.some(matches);
  return (isBeyondTax ? undefined : taxes.doubt) ?? changeOfTax(priced, taxes) ?? (excess < 0 ? 0 - most : most);
}

function optionChange(termSet: TermSet): Doubt {
  const reason = say`A run of bills matches ${termSet.describeOptions()}, where the others do not. An option may have changed. To settle it, add a column or give ${mention('accountTerms')}.`;
  return { code: 'option-changes', reason };
}

/**
 * Compares an account's amounts with the tariff, and tries every innocent explanation before it finds an error. It gives
 * the terms of the latest bill too, as its amount shows them.
 */
export function judgeBills(
  given: readonly PricedBill[],
  taxes: Taxes,
  account: AccountPricer,
): { errors: Finding[]; present: TermSet | undefined } {
  const isCheckable = (it: PricedBill): boolean => !fits(it, taxes.markup) && !warned(it, UNBOUNDED);
  const all = given.map(
    (it) => (it.bill.priced = isCheckable(it) ? nearest(it, markupAt(it, taxes).rate, account) : it),
  );
  const others = findOtherOptions(all, taxes, account);
  const onDemand = lackOfMddv(all.filter(isCheckable), taxes.markup.rate);
  const errors: Finding[] = [];
  for (const priced of all.filter((it) => !fits(it, taxes.markup))) {
    const other = others.find(({ bills }) => bills.includes(priced));
    const verdict =
      priced.bill.caveat ?? (other?.mayBeElected ? optionChange(other.termSet) : explain(priced, all, taxes));
    if (typeof verdict !== 'number') priced.bill.doubt = verdict;
    else if (onDemand) priced.bill.doubt = onDemand;
    else errors.push(billingError(priced, markupAt(priced, taxes).rate, verdict, other?.termSet.describeOptions()));
  }
  const last = all.at(-1);
  const elected = others.find(({ bills, mayBeElected }) => mayBeElected && bills.at(-1) === last);
  const isLatest = last?.bill.termSet === account.bills.at(-1)?.termSet;
  return { errors, present: isLatest ? (elected ?? last)?.termSet : undefined };
}
