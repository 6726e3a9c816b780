import type { VNode } from 'preact';
import { chosenAccount } from '../../../../features/review/report';
import type { Review } from '../../answers';
import type { Fields } from '../../api';
import { useKept } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Download } from '../../parts/download';
import { type Typed, useForm } from '../../parts/form';
import { Card } from '../../parts/layout';
import { usePlace } from '../../place';
import { cleared, POSITIONS } from '../../route';
import { counted } from '../../words';

/** Each is made at the review's own position, so that it has the figures that are on the screen. */
export function Downloads({ review, fields }: { review: Review; fields: Fields<'review'> }): VNode {
  const { api, route } = usePlace();
  const names = useKept<Typed>(`claims ${api.book}`, {});
  const form = useForm('review', {}, names);
  const button = (text: string, ending: string, more: Fields<'review'>): VNode => {
    const all = { ...fields, ...more, ...cleared(POSITIONS), at: review.position };
    const name = `${String(fields.name).replace(/\.\w+$/, '')}-${ending}`;
    return <Download {...{ text, name }} content={() => api.download('review', all)} />;
  };
  const [chosen, count] = [chosenAccount(review, route.get('account')), review.totals.claims];
  const claims = { ...names[0], format: 'zip' };
  return (
    <Card title="Download" note={count > 0 && 'A claim is a Word letter, with the working of each bill'}>
      {count > 0 && <Toolbar>{form.fields('claimant utility')}</Toolbar>}
      <div class="actions">
        {chosen?.claim && count > 1 && button("This account's claim", 'claim.zip', { ...claims, account: chosen.name })}
        {count > 0 && button(count === 1 ? 'The claim' : `All ${counted(count, 'claim')}`, 'claims.zip', claims)}
        {button('The review as a workbook', 'review.xlsx', { format: 'xlsx' })}
        {button('Every row as CSV', 'billed.csv', { format: 'rows' })}
      </div>
    </Card>
  );
}
