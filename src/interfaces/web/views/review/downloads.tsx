import type { VNode } from 'preact';
import { chosenAccount } from '../../../../features/review/report';
import type { Review } from '../../answers';
import type { Request } from '../../api';
import type { Parts } from '../../files';
import { type Typed, useKept } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Download } from '../../parts/download';
import { useForm } from '../../parts/form';
import { Card } from '../../parts/layout';
import { usePlace } from '../../place';
import { cleared, type Params, POSITIONS } from '../../route';
import { counted } from '../../words';

/** Each is made at the review's own position, so that it has the figures that are on the screen. */
export function Downloads(props: { review: Review; body: File | Parts; params: Params; name: string }): VNode {
  const { review, body, params, name } = props;
  const { api, route } = usePlace();
  const [names, update] = useKept<Typed>(`claims ${api.book}`, {});
  const form = useForm('review', {}, { values: names, set: update });
  const fetched = (more: Params): Request<Blob> =>
    api.file('review', body, { ...params, ...more, ...cleared(POSITIONS), at: review.position });
  const stem = name.replace(/\.\w+$/, '');
  const chosen = chosenAccount(review, route.get('account'));
  const account = chosen?.claim && review.totals.claims > 1 ? chosen.name : null;
  const claims = { ...names, format: 'zip' };
  return (
    <Card title="Download" note={review.totals.claims > 0 && 'A claim is a Word letter, with the working of each bill'}>
      {review.totals.claims > 0 && <Toolbar>{form.fields('claimant utility')}</Toolbar>}
      <div class="actions">
        {account && (
          <Download file={fetched({ ...claims, account })} name={`${stem}-claim.zip`}>
            This account's claim
          </Download>
        )}
        {review.totals.claims > 0 && (
          <Download file={fetched(claims)} name={`${stem}-claims.zip`}>
            {review.totals.claims === 1 ? 'The claim' : `All ${counted(review.totals.claims, 'claim')}`}
          </Download>
        )}
        <Download file={fetched({ format: 'xlsx' })} name={`${stem}-review.xlsx`}>
          The review as a workbook
        </Download>
        <Download file={fetched({ format: 'rows' })} name={`${stem}-billed.csv`}>
          Every row as CSV
        </Download>
      </div>
    </Card>
  );
}
