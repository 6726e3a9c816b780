import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { dayFromNumber } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { type Destination, filesIn, writeEditable, writeWhole } from '../../platform/output';
import type { Pace } from '../../platform/pace';
import { writeDocx } from '../../reports/docx/write-docx';
import { type ClaimedBill, claimLetter, type Letterhead } from './claim-report';
import { REVIEW_LIMITS } from './limits';
import type { Claim } from './portfolio';
import type { Pricer } from './pricer';
import { describeFinding, type Proof } from './review-account';
import { fromCents } from './file-bill';
import { asPercent } from './taxes';
import { type BillingError, isSure } from './verdict';

const PROPERTIES = 'docProps/core.xml';

/** A letter is known by the title in its properties, which Word keeps. The folder's other documents are the user's. */
function isLetter(path: string): boolean {
  try {
    const properties = unzipSync(readFileSync(path), { filter: ({ name }) => name === PROPERTIES })[PROPERTIES];
    return properties !== undefined && /<dc:title>Claim for (our )?account\b/.test(strFromU8(properties));
  } catch {
    return false;
  }
}

function stepsToBilled({ pricedBill, rate, due, allowed, setAside }: BillingError): ClaimedBill['steps'] {
  const steps = [
    [`Taxes and fees, at ${asPercent(rate)}%`, due - pricedBill.total],
    ['Late fees and earlier balances, not disputed here', setAside],
    ['Allowed for the most that the weather adjustment can be', allowed],
  ] as const;
  return steps.filter(([, cents]) => cents !== 0).map(([label, cents]) => [label, fromCents(cents)]);
}

function withWorking(proof: Proof, pricer: Pricer): ClaimedBill {
  const { bill, other, amount, pricedBill, billingError, isOfTotal } = proof;
  const billed = (isOfTotal ? bill.whole : billingError && bill.billed) ?? amount;
  const shown = pricedBill && !isOfTotal && (billingError ?? isSure(pricedBill)) ? pricedBill : undefined;
  return {
    ...describeFinding(proof),
    billed: fromCents(billed),
    due: fromCents(billed - amount),
    repeats: other && {
      invoice: other.invoice,
      from: dayFromNumber(other.from),
      to: dayFromNumber(other.to),
      therms: other.therms,
    },
    priced: shown && pricer.bill(shown.termSet, shown.bill, shown.mddv),
    mddv: shown?.outcome.demands.includes('mddv') ? shown.mddv : undefined,
    steps: billingError ? stepsToBilled(billingError) : [],
  };
}

/** Into a folder; or into a zip archive, for a stream or a name that ends in `.zip`. */
export async function writeClaims(
  claims: readonly Claim[],
  to: Destination,
  head: Letterhead,
  { pricer, pace, force }: { pricer: Pricer; pace: Pace; force: boolean | undefined },
): Promise<void> {
  if (claims.length > REVIEW_LIMITS.claims) {
    const message = say`${claims.length} accounts are owed money, and the limit is ${REVIEW_LIMITS.claims} claims at once. Split the file, or give ${mention('account')}.`;
    throw new RatebookError('too-large', message, { field: 'claims' });
  }
  const letters = new Map<string, Buffer>();
  for (const { file, review, proofs } of claims) {
    const claimed = proofs.filter(({ amount }) => amount !== 0).sort((a, b) => a.bill.from - b.bill.from);
    const bills = claimed.map((proof) => withWorking(proof, pricer));
    letters.set(file, await writeDocx(claimLetter(review, bills, head)));
    await pace.rest();
  }
  if (typeof to === 'string' && !/\.zip$/i.test(to)) {
    const files = [...letters].map(([name, content]) => ({ path: join(to, name), content }));
    return writeEditable(files, { force, earlier: filesIn(to, /\.docx$/i).filter(isLetter) });
  }
  const content = zipSync(Object.fromEntries(letters), { level: 0 });
  if (typeof to === 'string') return writeEditable([{ path: to, content }], { force });
  return writeWhole(to, async (write) => write(content));
}
