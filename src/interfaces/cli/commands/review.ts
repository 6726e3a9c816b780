import { badField } from '../../../../events/values/error';
import { plural } from '../../../../events/values/text';
import operation from '../../../features/review/review';
import { command } from '../command';
import { showReview } from '../show/review';

export default command({
  operation,
  args: ['file'],
  examples: [
    'review payables.xlsx --out review.xlsx --claims claims',
    'review payables.csv --class-map "Large firm=32CSF" --column "billed=Gas Amount"',
  ],
  async run({ session, typed: { out, claims }, ask }) {
    for (const [field, path] of Object.entries({ out, claims })) {
      if (path === '-') throw badField(field, `Standard output has the review, so --${field} needs a name.`);
      if (path !== undefined) session.destination(path, { field });
    }
    const review = await ask();
    const { findings, unjudged } = review.totals;
    session.respond(review, showReview, unjudged > 0 || findings.some(({ count }) => count > 0));
    if (out !== undefined) session.tell(`Wrote ${out}.`);
    if (claims !== undefined) session.tell(`Wrote ${plural(review.totals.claims, 'claim')} to ${claims}.`);
  },
});
