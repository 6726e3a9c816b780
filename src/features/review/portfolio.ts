import { RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import type { Names } from '../../../events/values/wording';
import type { Pace } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { AccountPricer } from './account-pricer';
import type { FileAccount } from './file-bill';
import { listInvoices, taxesOnGas } from './invoice-totals';
import { priceAccount } from './judge';
import type { TermsPricer } from './terms-pricer';
import { mainTaxes, reviewAccount, type ReviewedAccount, type SettledAccount } from './review-account';
import { putInSequence } from './sequence';
import type { TariffFacts } from './tariff-facts';
import { knownRate } from './taxes';

const MOST_FINDINGS = 200_000;

interface Reviewing {
  readonly pricer: TermsPricer;
  readonly facts: TariffFacts;
  /** The amounts are the gas charges, with no tax in them. */
  readonly isGasOnly: boolean;
  readonly statedTax: (account: FileAccount) => Figure | undefined;
  readonly names: Names;
  readonly pace: Pace;
}

function settle(account: FileAccount, { pricer: shared, facts, isGasOnly, statedTax }: Reviewing): SettledAccount {
  const sequence = putInSequence(account.bills, (bill, therms) =>
    facts.possibleTerms(bill).map((termSet) => shared.total(termSet, { ...bill, therms }, bill.mddv ?? '0')),
  );
  const sound = sequence.bills.filter(({ termSet }) => termSet);
  const pricer = new AccountPricer(shared, facts, sound, isGasOnly);
  const { compared, taxes } = priceAccount(pricer, statedTax(account));
  const invoices = listInvoices(sound);
  const invoiceTaxes = taxesOnGas(invoices, isGasOnly ? statedTax(account) : undefined);
  return { account, sequence, pricer, compared, taxes, invoices, invoiceTaxes };
}

/** An account's name is anyone's text, so little of it goes into the file's. No two differ only in letter case. */
function claimNamer(): (account: FileAccount) => string {
  const taken = new Map<string, number>();
  return ({ account, site, name: whole }) => {
    const words = `claim ${(account ?? site) === null ? '' : whole}`.match(/[A-Za-z\d]+/g) ?? [];
    const name = words.join('-').slice(0, 80);
    const count = (taken.get(name.toLowerCase()) ?? 0) + 1;
    taken.set(name.toLowerCase(), count);
    return `${name}${count > 1 ? `_${count}` : ''}.docx`;
  };
}

/** Reviews the `chosen` accounts. `all` the file's show what markups are usual, so an account's review is the same alone. */
export async function reviewAccounts(
  all: readonly FileAccount[],
  chosen: ReadonlySet<FileAccount>,
  reviewing: Reviewing,
): Promise<ReviewedAccount[]> {
  const { names, pace } = reviewing;
  const settled: SettledAccount[] = [];
  for (const account of all) {
    tellProgress('Reviewing the accounts', settled.length, all.length);
    settled.push(settle(account, reviewing));
    if (pace.isDue) await pace.rest();
  }
  const rates = settled
    .flatMap(({ taxes, invoiceTaxes }) => knownRate(mainTaxes(taxes, invoiceTaxes)) ?? [])
    .sort((a, b) => a - b);
  const reviewed: ReviewedAccount[] = [];
  const claimName = claimNamer();
  let findings = 0;
  for (const each of settled.filter(({ account }) => chosen.has(account))) {
    const done = reviewAccount(each, rates, names, claimName);
    reviewed.push(done);
    if ((findings += done.findings.length) > MOST_FINDINGS) {
      const message = `The file has more than ${MOST_FINDINGS} findings, which is the limit. Check how it is read on a part of it.`;
      throw new RatebookError('too-large', message);
    }
    if (pace.isDue) await pace.rest();
  }
  return reviewed;
}
