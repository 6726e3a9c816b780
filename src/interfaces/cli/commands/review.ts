import { plural } from '../../../../events/values/text';
import operation from '../../../features/review/review';
import { command } from '../command';

export default command({
  operation,
  async run({ session, typed: { out, rows, claims }, ask, show }) {
    const review = await ask();
    await show(review);
    for (const path of [out, rows]) if (path !== undefined) session.tell(`Wrote ${path}.`);
    if (claims !== undefined) session.tell(`Wrote ${plural(review.totals.claims, 'claim')} to ${claims}.`);
  },
});
