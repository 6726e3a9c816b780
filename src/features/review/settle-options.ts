import { mention, say, worded } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { BillComparer } from './bill-comparer';
import type { Doubt } from './file-bill';
import { fits, NO_MARKUP, steadiest, type SteadyMarkup, withMarkup } from './markup';
import { FEWEST, markupAt, type Taxes, UNTAXED } from './taxes';
import type { TermSet } from './term-sets';
import type { ComparedBill } from './verdict';

export function describeOptions({ terms }: TermSet): string {
  const pairs = Object.entries(terms.options).map((pair) => pair.join('='));
  return pairs.join(' ') || 'the usual options';
}

const isRight = (bill: ComparedBill, taxes: Taxes): boolean => fits(bill, markupAt(bill.at, taxes));

/** How many bills one markup explains. A steady one that is no tax still shows the options, though less surely. */
function countExplained(all: readonly ComparedBill[], comparer: BillComparer): number {
  const taxes = comparer.findTaxes(all) ?? UNTAXED;
  const right = all.filter((bill) => isRight(bill, taxes)).length;
  const steady = taxes.doubt ? (steadiest(all)?.members.length ?? 0) : 0;
  return steady >= FEWEST ? Math.max(right, steady - 0.5) : right;
}

/** Prices the bills of each class on the one set of unstated options that explains the most of the account's amounts. */
export function settleOptions(given: readonly ComparedBill[], comparer: BillComparer): readonly ComparedBill[] {
  let [best, most] = [given, countExplained(given, comparer)];
  const groups = groupBy(given, ({ termSet: { terms } }) => JSON.stringify([terms.code, terms.options]));
  for (const group of most < given.length ? groups.values() : []) {
    const possible = group.map((bill) => comparer.possibleTerms(bill));
    for (let choice = 1; choice < (possible[0]?.length ?? 0); choice++) {
      const tried = [...best];
      group.forEach((bill, at) => (tried[bill.at] = comparer.reprice(bill, possible[at]?.[choice] ?? bill.termSet)));
      const count = countExplained(tried, comparer);
      if (count > most) [best, most] = [tried, count];
    }
  }
  return best;
}

/** Bills in a row that differ on the account's options, and match on other ones. */
export interface OtherOption {
  readonly bills: readonly ComparedBill[];
  readonly termSet: TermSet;
  /** They are too many for a slip, so the customer may have elected it for that time. */
  readonly mayBeElected: boolean;
}

export function findOtherOptions(all: readonly ComparedBill[], taxes: Taxes, comparer: BillComparer): OtherOption[] {
  const matching = (bill: ComparedBill): TermSet[] =>
    comparer.possibleTerms(bill).filter((termSet) => isRight(comparer.reprice(bill, termSet), taxes));
  const runs: { bills: ComparedBill[]; terms: TermSet[] }[] = [];
  for (const bill of all.filter((each) => !isRight(each, taxes))) {
    const [terms, last] = [matching(bill), runs.at(-1)];
    const isBroken = all.slice(last?.bills.at(-1)?.at, bill.at).some((between) => isRight(between, taxes));
    const common = isBroken ? [] : terms.filter((termSet) => last?.terms.includes(termSet));
    if (last && common.length > 0) Object.assign(last, { bills: [...last.bills, bill], terms: common });
    else if (terms.length > 0) runs.push({ bills: [bill], terms });
  }
  const right = all.filter((bill) => isRight(bill, taxes)).length;
  return runs.map(({ bills, terms }) => {
    const isAtEnd = bills[0]?.at === 0 || bills.at(-1)?.at === all.length - 1;
    const mayBeElected = bills.length >= Math.min(right, isAtEnd ? FEWEST - 1 : FEWEST);
    return { bills, termSet: terms[0] as TermSet, mayBeElected };
  });
}

/** A bill on an option with a demand charge can't be priced without its MDDV, but the MDDV that it implies is steady. */
export function lackOfMddv(
  wrong: readonly ComparedBill[],
  comparer: BillComparer,
  markup: SteadyMarkup = NO_MARKUP,
): Doubt | undefined {
  const lacking = wrong.filter(({ pricedBill }) => pricedBill.bill.mddv === undefined);
  const last = lacking.at(-1);
  if (!last || lacking.length < FEWEST) return undefined;
  const impliedMddv = ({ billed, pricedBill: { bill } }: ComparedBill, termSet: TermSet): number => {
    if (bill.termSet !== last.pricedBill.bill.termSet) return NaN;
    const [none = NaN, some = NaN] = ['0', '1000'].map((mddv) => {
      const priced = comparer.accountPricer.tools.pricer.price(termSet, bill, mddv);
      return 'total' in priced ? withMarkup(priced.total, markup.rate) : NaN;
    });
    return (1000 * (billed - none)) / (some - none);
  };
  const shown = comparer
    .possibleTerms(last)
    .slice(1)
    .find((termSet) => {
      const implied = lacking.map((bill) => impliedMddv(bill, termSet));
      const steady = implied.filter((mddv, at) => mddv > 0 && Math.abs(mddv - (implied[at - 1] ?? NaN)) < 0.1);
      return 2 * steady.length >= implied.length;
    });
  if (!shown) return undefined;
  const options = describeOptions(shown);
  const reason = say`The amounts look like the option ${options} with an MDDV that the file lacks. Add the MDDV, and give ${mention('options', options)} or a column for it.`;
  return { code: 'no-mddv', reason: worded(reason, comparer.basis.names) };
}
