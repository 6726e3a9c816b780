import { badField } from '../../../../events/values/error';
import { mention, say } from '../../../../events/values/wording';
import operation from '../../../features/draft/draft';
import { isComparison } from '../../../features/draft/report';
import { command } from '../command';

export default command({
  operation,
  async run({ session, typed, ask, show }) {
    const draft = await ask();
    const { length } = draft.filings;
    if (typed.out === undefined && !session.flags.json && length > 1 && !isComparison(draft)) {
      throw badField(
        'out',
        say`The table has ${length} dates, and each is a filing. Name a folder for them with ${mention('out')}.`,
      );
    }
    await show(draft);
  },
});
