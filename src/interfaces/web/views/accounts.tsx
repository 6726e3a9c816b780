import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { accountKey, accountsReport } from '../../../features/accounts/report';
import type { Account } from '../answers';
import { BalanceChart } from '../charts/balance-chart';
import { inWords } from '../messages';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { OpenAccount } from './rate-case/open-account';

const chart = (account: Account): VNode => <BalanceChart account={account} />;

function Accounts(): VNode {
  const { route, api, today } = usePlace();
  const [on = today, key] = [route.get('on'), route.get('account')];
  usePinned(route, { on });
  const asked = useAnswer(api.ask('accounts', { on, monthly: 'true' }));
  // Under a long list, the account that was chosen would be out of sight.
  useLayoutEffect(() => document.querySelector('.card:has(.chart)')?.scrollIntoView({ block: 'nearest' }), [key]);
  return (
    <>
      <Toolbar>
        <Entry type="date" label="Date" name="on" />
        <KnowledgeFields />
        <a class="button" href={route.to('accounts', { open: 'true' })}>
          Open an account
        </a>
      </Toolbar>
      {asked.problem?.code === 'no-accounts' ? (
        <Empty title="No deferral accounts">{inWords(asked.problem)}</Empty>
      ) : (
        <Answered asked={asked} remedy={<a href={route.to('accounts')}>Show the accounts as of today</a>}>
          {(answer) => {
            const { accounts } = answer;
            const chosen = accounts.find((it) => accountKey(it, accounts) === key) ?? accounts.find((it) => it.outlook);
            return <ReportView report={accountsReport(answer, chosen ?? accounts[0])} slots={{ chart }} />;
          }}
        </Answered>
      )}
    </>
  );
}

export default function AccountsView(): VNode {
  return usePlace().route.get('open') ? <OpenAccount /> : <Accounts />;
}
