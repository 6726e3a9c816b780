import type { VNode } from 'preact';
import { auditReport, findingTitle } from '../../../features/audit/report';
import type { Answers } from '../../../features/operations';
import { KnowledgeFields, type Tab, Tabs, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { Alert, Badge, Card } from '../parts/layout';
import { ReportView } from '../parts/report';
import { Answered } from '../parts/states';
import { usePlace } from '../place';
import { type Route, usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { counted } from '../words';

function findings(audit: Answers['audit'], route: Route): VNode {
  const all = audit.findings.map(({ code }) => code);
  const chosen = all.find((code) => code === route.get('code'));
  const tabs = [undefined, ...new Set(all)].map((code): Tab => {
    const count = all.filter((each) => each === (code ?? each)).length;
    return [`${code ? findingTitle(code) : 'All'} (${count})`, route.with({ code }), code === chosen];
  });
  const kinds =
    all.length > 0 ? <Tabs label="Kinds of finding" tabs={tabs} /> : <p>Everything adds up, and nothing is overdue.</p>;
  return <ReportView report={auditReport(audit, chosen)} slots={{ kinds }} />;
}

function chain({ ok, events, head, problems }: Answers['verify']): VNode {
  return (
    <Card
      title="The hash chain"
      note={[<Badge of={ok ? 'intact' : 'broken'} />, ` ${counted(events, 'event')} verified`]}
    >
      {problems.map(({ message }) => (
        <Alert>{message}</Alert>
      ))}
      <p>
        <small>{ok ? 'Head' : 'Head of the part that holds'}</small>
        <code class="hash">{head}</code>
      </p>
      <p class="aside">
        Each event's hash covers all those before it. Keep this one, and <code>ratebook verify --head</code> will later
        show whether anything up to it was rewritten.
      </p>
    </Card>
  );
}

export default function AuditView(): VNode {
  const { route, api, today } = usePlace();
  const on = route.get('on') ?? today;
  usePinned(route, { on });
  // The whole book is verified, whatever date or position is being looked at.
  const [asked, verified] = [useAnswer(api.ask('audit', { on })), useAnswer(api.knowing().ask('verify'))];
  return (
    <>
      <Toolbar>
        <Entry type="date" label="Date" name="on" />
        <KnowledgeFields />
      </Toolbar>
      <Answered asked={asked} remedy={<a href={route.to('audit')}>Audit the book as of today</a>}>
        {(audit) => findings(audit, route)}
      </Answered>
      <Answered asked={verified}>{chain}</Answered>
    </>
  );
}
