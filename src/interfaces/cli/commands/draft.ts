import operation from '../../../features/draft/draft';
import { command } from '../command';
import { showReview } from '../show/draft';

export default command({
  operation,
  args: ['file'],
  examples: [
    'draft advice.pdf > 21-12.yaml',
    'draft rates.xlsx --book valley-gas --effective 2025-01-01 > valley.yaml',
  ],
  async run({ session, ask }) {
    const draft = await ask();
    session.respond(draft, ({ text }) => text.trimEnd(), draft.problems.length > 0);
    session.tell(showReview(draft));
  },
});
