import type { VNode } from 'preact';
import { auditReport, findingTitle } from '../../../features/audit/report';
import type { Audit } from '../answers';
import { Chain } from '../parts/chain';
import { KnowledgeFields, Tabs, Toolbar } from '../parts/controls';
import { useForm } from '../parts/form';
import { ReportView } from '../parts/report';
import { Answered } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';

function Findings({ audit }: { audit: Audit }): VNode {
  const { route } = usePlace();
  const all = audit.findings.map(({ code }) => code);
  const chosen = all.find((code) => code === route.get('code'));
  const tabs = [undefined, ...new Set(all)].map((code): [string, string, boolean] => [
    `${code ? findingTitle(code) : 'All'} (${all.filter((each) => each === (code ?? each)).length})`,
    route.with({ code }),
    code === chosen,
  ]);
  const kinds =
    all.length > 0 ? <Tabs label="Kinds of finding" tabs={tabs} /> : <p>Everything adds up, and nothing is overdue.</p>;
  return <ReportView report={auditReport(audit, chosen)} slots={{ kinds }} />;
}

export default function AuditView(): VNode {
  const { route, api, today } = usePlace();
  const on = route.get('on') ?? today;
  const form = useForm('audit', { on: { usual: today } });
  usePinned(route, { on });
  const asked = useAnswer(api.get('audit', { on }));
  return (
    <>
      <Toolbar>
        {form.fields('on', asked.problem)}
        <KnowledgeFields />
      </Toolbar>
      <Answered asked={asked} remedy={<a href={route.to('audit')}>Audit the book as of today</a>}>
        {(audit) => <Findings audit={audit} />}
      </Answered>
      <Chain api={api} />
    </>
  );
}
