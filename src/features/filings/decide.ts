import { Decision } from '../../../events/filings/filing';
import { badField } from '../../../events/values/error';
import { labelled, shownAs } from '../../../events/values/forms/inputs';
import { text } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { byFiling } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { CheckedWrite, toWarning } from '../audit';
import { decideProposal } from './decide-proposal';
import { preview } from './preview';
import { DETAIL_HELP, decisionReport, type Decided } from './write-report';

export class DecisionRequest extends merged(CheckedWrite, Decision) {
  @Optional(
    labelled('What was wrong in its last decision', shownAs('reason', text)),
    "Put this in the place of the filing's last decision, which was entered wrongly, for this reason.",
  )
  readonly correct?: string;
}

export default operation({
  summary: 'Record that a proposal is decided: approve, suspend, withdraw or reject',
  input: DecisionRequest,
  args: ['filing', 'decision'],
  examples: [
    'decide 21-12 approve --date 2021-10-19 --order 21-400',
    'decide 21-12 approve --date 2021-10-18 --order 21-400 --correct "The date was misread"',
  ],
  report: decisionReport,
  detail: DETAIL_HELP,
  routes: ['POST decisions'],
  wrote: ({ dryRun }: Decided) => !dryRun,
  async run({ book, dryRun = false, by, ...decision }, { books, writer, clock }): Promise<Decided> {
    const { filing } = decision;
    const stray = (['effective', 'interim'] as const).find((key) => decision[key] && decision.decision !== 'approve');
    if (stray) throw badField(stray, say`${mention(stray)} goes only with an approval.`);
    const id = await books.choose(book, byFiling(filing));
    const command = { ...decision, dryRun };
    const { decided, receipt } = await writer.write(id, (current) => decideProposal(current, command), { dryRun, by });
    const effects = dryRun && (await preview([decided], clock.today()));
    const { status, edits, mistakes } = decided;
    const { interim = false } = decision;
    return { ...receipt, dryRun, filing, status, interim, edits, warnings: mistakes.map(toWarning), ...effects };
  },
});
