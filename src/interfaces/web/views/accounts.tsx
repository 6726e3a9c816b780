import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { accountKey, accountsReport } from '../../../features/accounts/report';
import type { Account } from '../answers';
import { BalanceChart } from '../charts/balance-chart';
import { inWords } from '../messages';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { useForm } from '../parts/form';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { OpenAccount } from './rate-case/open-account';

function Accounts(): VNode {
  const { route, api, today } = usePlace();
  const form = useForm('accounts', { on: { usual: today } });
  const [on, key] = [form.value('on'), route.get('account')];
  usePinned(route, { on });
  const asked = useAnswer(api.get('accounts', { on, monthly: 'true' }));
  const chart = useRef<HTMLDivElement>(null);
  // Under a long list, the account that was chosen would be out of sight.
  useLayoutEffect(() => chart.current?.closest('.card')?.scrollIntoView({ block: 'nearest' }), [key]);
  const drawChart = (account: Account): VNode => (
    <div ref={chart}>
      <BalanceChart account={account} />
    </div>
  );
  return (
    <>
      <Toolbar>
        {form.fields('on')}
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
            const chosen =
              accounts.find((each) => accountKey(each, accounts) === key) ??
              accounts.find(({ outlook }) => outlook) ??
              accounts[0];
            return <ReportView report={accountsReport(answer, chosen)} slots={{ chart: drawChart }} />;
          }}
        </Answered>
      )}
    </>
  );
}

export default function AccountsView(): VNode {
  return usePlace().route.get('open') ? <OpenAccount /> : <Accounts />;
}
