import type { VNode } from 'preact';
import type { Review } from '../../answers';
import type { Request } from '../../api';
import { binder, type Typed, useKept } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Download } from '../../parts/download';
import { Entry } from '../../parts/fields';
import { Card } from '../../parts/layout';
import { usePlace } from '../../place';
import { cleared, type Params, POSITIONS } from '../../route';
import { counted } from '../../words';
import { chosenAccount } from './accounts';
import { paramsOf, type Reading, rebillParamsOf } from './reading';

/** Each is made at the review's own position, so that it has the figures that are on the screen. */
export function Downloads({ review, file, reading }: { review: Review; file: File; reading: Reading }): VNode {
  const { api, route } = usePlace();
  const [names, update] = useKept<Typed<'claimant' | 'utility'>>(`claims ${api.book}`, {});
  const bind = binder(names, update);
  const fetched = (name: 'review' | 'rebill', params: Params): Request<Blob> =>
    api.file(name, file, { ...params, ...cleared(POSITIONS), at: review.position, name: file.name });
  const stem = file.name.replace(/\.\w+$/, '');
  const chosen = chosenAccount(review, route.get('account'));
  const account = chosen?.claim && review.totals.claims > 1 ? chosen.account : null;
  const claims = { ...paramsOf(reading), ...names, format: 'zip' };
  return (
    <Card title="Download" note={review.totals.claims > 0 && 'A claim is a Word letter, with the working of each bill'}>
      {review.totals.claims > 0 && (
        <Toolbar>
          <Entry type="text" label="Claims are from" {...bind('claimant')} />
          <Entry type="text" label="Claims are to" {...bind('utility')} />
        </Toolbar>
      )}
      <div class="actions">
        {account && (
          <Download file={fetched('review', { ...claims, account })} name={`${stem}-claim.zip`}>
            This account's claim
          </Download>
        )}
        {review.totals.claims > 0 && (
          <Download file={fetched('review', claims)} name={`${stem}-claims.zip`}>
            {review.totals.claims === 1 ? 'The claim' : `All ${counted(review.totals.claims, 'claim')}`}
          </Download>
        )}
        <Download file={fetched('review', { ...paramsOf(reading), format: 'xlsx' })} name={`${stem}-review.xlsx`}>
          The review as a workbook
        </Download>
        <Download file={fetched('rebill', rebillParamsOf(reading))} name={`${stem}-billed.csv`}>
          Every row as CSV
        </Download>
      </div>
    </Card>
  );
}
