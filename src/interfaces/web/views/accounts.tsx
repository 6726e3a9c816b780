import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { accountKey, accountsReport } from '../../../features/accounts/report';
import { today } from '../book';
import { balanceChart } from '../charts/balance-chart';
import { inWords } from '../messages';
import { Answered, useAnswer } from '../parts/answer';
import { Question } from '../parts/controls';
import { Field } from '../parts/fields';
import { Empty } from '../parts/layout';
import { route, usePinned } from '../route';
import { OpenAccount } from './rate-case/open-account';

function Accounts(): VNode {
  const [on = today(), key] = [route.get('on'), route.get('account')];
  usePinned({ on });
  const asked = useAnswer('accounts', { on, monthly: 'true' });
  const all = asked.answer?.accounts ?? [];
  const chosen = all.find((it) => accountKey(it, all) === key) ?? all.find((it) => it.outlook) ?? all[0];
  const remedy = <a href={route.to('accounts')}>Show the accounts as of today</a>;
  // Under a long list, the account that was chosen would be out of sight.
  useLayoutEffect(() => document.querySelector('.card:has(.chart)')?.scrollIntoView({ block: 'nearest' }), [key]);
  return (
    <>
      <Question onward={['Open an account', route.to('accounts', { open: 'true' })]}>
        <Field type="date" label="Date" name="on" />
      </Question>
      {asked.problem?.code === 'no-accounts' ? (
        <Empty title="No deferral accounts">{inWords(asked.problem)}</Empty>
      ) : (
        <Answered {...{ asked, remedy }} report={(it) => accountsReport(it, chosen)} slots={{ chart: balanceChart }} />
      )}
    </>
  );
}

export default function AccountsView(): VNode {
  return route.get('open') ? <OpenAccount /> : <Accounts />;
}
