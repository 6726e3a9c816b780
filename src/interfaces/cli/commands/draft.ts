import { badField } from '../../../../events/values/error';
import { mention, say } from '../../../../events/values/wording';
import operation from '../../../features/draft/draft';
import { command } from '../command';
import { showProblems, showWritten } from '../show/draft';

export default command({
  operation,
  args: ['file'],
  examples: [
    'draft advice.pdf > 21-12.yaml',
    'draft rates.xlsx --book valley-gas --effective 2025-01-01 > valley.yaml',
    'draft gas-costs.csv --book valley-gas --class R --component commodity --per ccf --out filings',
  ],
  async run({ session, typed, ask }) {
    const draft = await ask();
    const { filings, problems } = draft;
    // Of current and proposed rates, the proposal is the filing that is wanted.
    const isProposal = filings.length === 2 && filings[1]?.data?.status === 'proposed';
    const isPrinted = typed.out === undefined && !session.flags.json;
    if (isPrinted && filings.length > 1 && !isProposal) {
      throw badField(
        'out',
        say`The table has ${filings.length} dates, and each is a filing. Name a folder for them with ${mention('out')}.`,
      );
    }
    session.respond(
      draft,
      ({ text }) => (typed.out === undefined ? text.trimEnd() : showWritten(draft, typed.out)),
      problems.length > 0,
    );
    session.tell(showProblems(draft, session.names));
    if (isPrinted && isProposal)
      session.tell(
        `note: Only the proposed rates are printed. With ${session.names(mention('out'))}, the current ones are written too.`,
      );
  },
});
