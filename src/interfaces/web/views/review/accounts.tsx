import type { VNode } from 'preact';
import { addFigures } from '../../../../../events/values/figure';
import type { Review } from '../../answers';
import { inWords } from '../../messages';
import { Badge } from '../../parts/assurance';
import { Card, Paged, Shortened } from '../../parts/layout';
import { Table } from '../../parts/table';
import { usePlace } from '../../place';
import { counted, days, money, quantity, signedMoney, usageUnit } from '../../words';
import { Choices } from './choices';
import { hasAmount } from './outcome';

type Reviewed = Review['accounts'][number];

const nameOf = ({ account, meter }: Reviewed): string =>
  [account ?? 'No account named', meter].filter(Boolean).join(' / ');

function sumOf({ findings }: Reviewed, isUnder: boolean): string {
  const own = findings.filter(({ code }) => hasAmount(code) && (code === 'under-billed') === isUnder);
  return own.length > 0 ? signedMoney(addFigures(own.map(({ amount }) => amount))) : '';
}

function Ranking({ accounts }: { accounts: readonly Reviewed[] }): VNode {
  const { route } = usePlace();
  const name = (each: Reviewed): VNode => {
    const unjudged = each.unjudged.flatMap(({ lines }) => lines).length;
    const about = [
      each.site,
      each.class && `Class ${each.class}`,
      counted(each.bills, 'bill'),
      unjudged > 0 && `${unjudged} not judged`,
    ];
    return (
      <>
        <a href={route.with({ account: nameOf(each), page: undefined })}>{nameOf(each)}</a>
        <small>{about.filter(Boolean).join(' · ')}</small>
      </>
    );
  };
  return (
    <Card title="Accounts" note="The most at stake first">
      <Shortened rows={accounts}>
        {(rows) => (
          <Table
            label="Accounts"
            rows={rows}
            columns={[
              { title: 'Account', cell: name },
              { title: 'Over-billed', kind: 'figure', fold: 'labelled', cell: (each) => sumOf(each, false) },
              { title: 'Under-billed', kind: 'figure', fold: 'labelled', cell: (each) => sumOf(each, true) },
              {
                title: 'Could have saved',
                kind: 'figure',
                fold: 'labelled',
                cell: ({ cheapest }) => cheapest?.isPresent === false && money(cheapest.saving),
              },
              {
                title: 'At stake',
                kind: 'figure',
                cell: (each) => money(each.atStake === '0.00' && each.unjudged.length > 0 ? null : each.atStake),
              },
            ]}
          />
        )}
      </Shortened>
    </Card>
  );
}

function Differences({ accounts }: { accounts: readonly Reviewed[] }): VNode | null {
  const all = accounts.flatMap((account) => account.findings.map((finding) => ({ account, ...finding })));
  const name = ({ account, row, line, message, wording }: (typeof all)[number]): VNode => (
    <>
      {days(row.from, row.to)}
      <small>
        {[
          accounts.length > 1 && nameOf(account),
          `Line ${line}`,
          row.invoice,
          row.therms && `${quantity(row.therms)} ${usageUnit()}`,
        ]
          .filter(Boolean)
          .join(' · ')}
      </small>
      <small>{inWords({ message, wording })}</small>
    </>
  );
  if (all.length === 0) return null;
  return (
    <Card title="Bills that differ" note="The tariff is before tax. A difference may hold the tax on it.">
      <Paged rows={all}>
        {(rows) => (
          <Table
            label="Bills that differ"
            rows={rows}
            columns={[
              { title: 'Bill', cell: name },
              { title: 'Finding', fold: true, cell: ({ code }) => <Badge of={code} /> },
              { title: 'Billed', kind: 'figure', fold: 'labelled', cell: ({ row }) => money(row.billed) },
              {
                title: 'At the tariff',
                kind: 'figure',
                fold: 'labelled',
                cell: ({ code, row }) => money(code === 'duplicate' ? null : row.total),
              },
              {
                title: 'Difference',
                kind: 'figure',
                cell: ({ code, amount }) => hasAmount(code) && signedMoney(amount),
              },
            ]}
          />
        )}
      </Paged>
    </Card>
  );
}

function Unjudged({ accounts }: { accounts: readonly Reviewed[] }): VNode | null {
  const all = accounts.flatMap((account) => account.unjudged.map((doubt) => ({ account, ...doubt })));
  const where = ({ account, lines }: (typeof all)[number]): string => {
    const more = lines.length > 8 ? ` and ${lines.length - 8} more` : '';
    return `${accounts.length > 1 ? `${nameOf(account)}, line` : 'Line'}${lines.length > 1 ? 's' : ''} ${lines.slice(0, 8).join(', ')}${more}`;
  };
  if (all.length === 0) return null;
  return (
    <Card title="Bills that could not be judged">
      <Shortened rows={all}>
        {(rows) => (
          <Table
            label="Bills that could not be judged"
            rows={rows}
            columns={[
              { title: 'Bills', cell: where },
              { title: 'Why', fold: true, cell: ({ reason }) => reason },
            ]}
          />
        )}
      </Shortened>
    </Card>
  );
}

export function chosenAccount({ accounts }: Review, name: string | undefined): Reviewed | undefined {
  return accounts.length === 1 ? accounts[0] : accounts.find((each) => nameOf(each) === name);
}

/** The accounts in order, or the one that was chosen, and under them only the bills that need a look. */
export function Accounts({ review }: { review: Review }): VNode {
  const { route } = usePlace();
  const chosen = chosenAccount(review, route.get('account'));
  const accounts = chosen ? [chosen] : review.accounts;
  return (
    <>
      {chosen && review.accounts.length > 1 && (
        <div class="subject" aria-live="polite">
          <h2>{[nameOf(chosen), chosen.site].filter(Boolean).join(' · ')}</h2>
          <a href={route.with({ account: undefined, page: undefined })}>Show all accounts</a>
        </div>
      )}
      {chosen?.markupPercent && /[1-9]/.test(chosen.markupPercent) && (
        <p>Its totals are taken to hold {chosen.markupPercent}% of taxes that the book lacks.</p>
      )}
      {chosen?.notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      {!chosen && accounts.length > 0 && <Ranking accounts={accounts} />}
      <Differences accounts={accounts} />
      <Unjudged accounts={accounts} />
      {chosen?.cheapest && <Choices {...chosen.cheapest} />}
    </>
  );
}
