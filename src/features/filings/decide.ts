import { Decision } from '../../../events/filings/filing';
import { badField } from '../../../events/values/error';
import { merged } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import type { Status } from '../../../projections/register/filing-register';
import { byFiling } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { WriteOptions } from '../../platform/operations/question';
import { planDecision } from './plan-decision';
import { warningsOfDecided } from './warnings';
import { previewOf, type Written } from './written';

export class DecisionRequest extends merged(WriteOptions, Decision) {}

export interface Decided extends Written {
  readonly filing: string;
  readonly status: Status;
}

export default operation({
  summary: 'Record that a proposal is decided: approve, suspend, withdraw or reject',
  input: DecisionRequest,
  routes: ['POST decisions'],
  wrote: ({ dryRun }: Decided) => !dryRun,
  async run({ book, dryRun = false, by, ...decision }, { books, writer, clock }): Promise<Decided> {
    const { filing, effective } = decision;
    if (effective !== undefined && decision.decision !== 'approve') {
      throw badField('effective', say`${mention('effective')} goes only with an approval.`);
    }
    const id = await books.choose(book, byFiling(filing));
    const { decided, receipt } = await writer.write(id, (current) => planDecision(current, decision), { dryRun, by });
    const { status, before, after } = decided;
    const warnings = status === 'approved' ? warningsOfDecided(after, filing) : [];
    const effects = dryRun && (await previewOf([{ before, after, filings: [filing] }], clock.today()));
    return { ...receipt, dryRun, filing, status, warnings, ...effects };
  },
});
