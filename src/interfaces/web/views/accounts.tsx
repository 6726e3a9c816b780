import type { VNode } from 'preact';
import type { Account } from '../answers';
import { Badge, Cautions, Notes } from '../parts/assurance';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { Card, Subject } from '../parts/layout';
import { inWords } from '../messages';
import { Answered, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { counted, date, money, monthAndYear, standingOf } from '../words';
import { AccountDetail } from './accounts/detail';

/** One id may be several accounts, each for its own classes. */
function keyOf({ account, terms }: Account, all: readonly Account[]): string {
  const isShared = all.filter((each) => each.account === account).length > 1;
  return isShared ? [account, ...(terms[0]?.classes ?? [])].join(' ') : account;
}

function AccountList({ accounts, chosen }: { accounts: readonly Account[]; chosen: Account }): VNode {
  const { route } = usePlace();
  const isPosted = accounts.some(({ outlook }) => outlook);
  const name = (each: Account): VNode => (
    <>
      <a href={route.with({ account: keyOf(each, accounts), page: undefined })}>{each.name}</a>
      {each.terms[0]?.classes && <small>Class {each.terms[0].classes.join(', ')}</small>}
    </>
  );
  const balance = ({ outlook }: Account): VNode | string =>
    outlook ? (
      <>
        {money(outlook.closing)} <small>end of {monthAndYear(outlook.month)}</small>
      </>
    ) : (
      '—'
    );
  return (
    <Table
      label="Accounts"
      rows={accounts}
      classOf={(each) => each === chosen && 'chosen'}
      columns={[
        { title: 'Account', cell: name },
        { title: 'Opened', kind: 'brief', fold: 'labelled', cell: ({ from }) => date(from) },
        {
          title: 'Opening balance',
          kind: 'figure',
          fold: isPosted ? 'labelled' : undefined,
          cell: (each) => money(each.balance),
        },
        {
          title: 'Left by the plan',
          kind: 'figure',
          fold: 'labelled',
          cell: (each) => money((each.outlook ?? each).planned),
        },
        isPosted && { title: 'Balance', kind: 'figure', cell: balance },
        isPosted && {
          title: 'Against the plan',
          fold: true,
          cell: ({ outlook }) => outlook && outlook.status !== 'unknown' && <Badge of={outlook.status} />,
        },
      ]}
    />
  );
}

export default function AccountsView(): VNode {
  const { route, api, today } = usePlace();
  const on = route.get('on') ?? today;
  usePinned(route, { on });
  const asked = useAnswer(api.get('accounts', { on, monthly: 'true' }));
  return (
    <>
      <Toolbar>
        <Entry type="date" label="Date" name="on" value={on} />
        <KnowledgeFields />
      </Toolbar>
      {asked.problem?.code === 'no-accounts' ? (
        <Empty title="No deferral accounts">{inWords(asked.problem)}</Empty>
      ) : (
        <Answered asked={asked} remedy={<a href={route.to('accounts')}>Show the accounts as of today</a>}>
          {(answer) => {
            const { accounts } = answer;
            const chosen =
              accounts.find((each) => keyOf(each, accounts) === route.get('account')) ??
              accounts.find(({ outlook }) => outlook) ??
              accounts[0];
            // Each account says where its own months stop.
            const warnings = answer.warnings.filter(({ code }) => code !== 'missing-figure');
            return (
              chosen && (
                <>
                  <Subject title={counted(accounts.length, 'deferral account')}>
                    at the end of {date(answer.on)} <Badge of={standingOf(answer)} />
                  </Subject>
                  <Cautions warnings={warnings} />
                  <Card title="Balances" note="A negative balance is owed to customers. Choose one to see its months.">
                    <AccountList accounts={accounts} chosen={chosen} />
                  </Card>
                  <AccountDetail account={chosen} />
                  <Notes warnings={warnings} />
                </>
              )
            );
          }}
        </Answered>
      )}
    </>
  );
}
