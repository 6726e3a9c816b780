import { badField } from '../../../../events/values/error';
import { plural } from '../../../../events/values/text';
import operation from '../../../features/review/review';
import { command } from '../command';

export default command({
  operation,
  async run({ session, typed: { out, rows, claims }, ask, show }) {
    for (const [field, path] of Object.entries({ out, rows, claims })) {
      if (path === '-') throw badField(field, `Standard output has the review, so --${field} needs a name.`);
      if (path !== undefined) session.destination(path, { field });
    }
    const review = await ask();
    await show(review);
    for (const path of [out, rows]) if (path !== undefined) session.tell(`Wrote ${path}.`);
    if (claims !== undefined) session.tell(`Wrote ${plural(review.totals.claims, 'claim')} to ${claims}.`);
  },
});
