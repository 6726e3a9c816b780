import type { VNode } from 'preact';
import { chosenAccount } from '../../../../features/review/report';
import type { Review } from '../../answers';
import { download, type Fields } from '../../api';
import { Download } from '../../parts/download';
import { Toolbar } from '../../parts/fields';
import { Form, type Typed } from '../../parts/form';
import { Card } from '../../parts/layout';
import { ANY_POSITION, route } from '../../route';
import { counted } from '../../words';
import { kept } from '../../work';

/** Each is made at the review's own position, so that it has the figures that are on the screen. */
export function Downloads({ review, fields }: { review: Review; fields: Fields<'review'> }): VNode {
  const names = kept<Typed>('claims', {});
  const button = (text: string, ending: string, more: Fields<'review'>): VNode => {
    const all = { ...fields, ...more, ...ANY_POSITION, at: review.position };
    const name = `${String(fields.name).replace(/\.\w+$/, '')}-${ending}`;
    return <Download {...{ text, name }} content={() => download('review', all)} />;
  };
  const [chosen, count] = [chosenAccount(review, route.get('account')), review.totals.claims];
  const claims = { ...names[0], format: 'zip' };
  return (
    <Card title="Download" note={count > 0 && 'A claim is a Word letter, with the working of each bill'}>
      {count > 0 && <Toolbar>{new Form('review', {}, names).fields('claimant utility')}</Toolbar>}
      <div class="actions">
        {chosen?.claim && count > 1 && button("This account's claim", 'claim.zip', { ...claims, account: chosen.name })}
        {count > 0 && button(count === 1 ? 'The claim' : `All ${counted(count, 'claim')}`, 'claims.zip', claims)}
        {button('The review as a workbook', 'review.xlsx', { format: 'xlsx' })}
        {button('Every row as CSV', 'billed.csv', { format: 'rows' })}
      </div>
    </Card>
  );
}
