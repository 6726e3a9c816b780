import type { VNode } from 'preact';
import { auditReport, findingTitle } from '../../../features/audit/report';
import type { Answers } from '../../../features/operations';
import { today } from '../book';
import { Answered, useAnswer } from '../parts/answer';
import { Question } from '../parts/controls';
import { Field } from '../parts/fields';
import { Alert, Badge, Card, type Tab, Tabs } from '../parts/layout';
import { route, usePinned } from '../route';
import { counted } from '../words';

function chain({ ok, events, head, problems }: Answers['verify']): VNode {
  const note = [<Badge of={ok ? 'intact' : 'broken'} />, ` ${counted(events, 'event')} verified`];
  return (
    <Card title="The hash chain" note={note}>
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
  const on = route.get('on') ?? today();
  usePinned({ on });
  const asked = useAnswer('audit', { on });
  const all = asked.answer?.findings.map(({ code }) => code) ?? [];
  const chosen = all.find((code) => code === route.get('code'));
  const tabs = [undefined, ...new Set(all)].map((code): Tab => {
    const count = all.filter((each) => each === (code ?? each)).length;
    return [`${code ? findingTitle(code) : 'All'} (${count})`, route.with({ code }), code === chosen];
  });
  const kinds =
    all.length > 0 ? <Tabs label="Kinds of finding" tabs={tabs} /> : <p>Everything adds up, and nothing is overdue.</p>;
  const remedy = <a href={route.to('audit')}>Audit the book as of today</a>;
  return (
    <>
      <Question>
        <Field type="date" label="Date" name="on" />
      </Question>
      <Answered asked={asked} remedy={remedy} report={(audit) => auditReport(audit, chosen)} slots={{ kinds }} />
      <Answered asked={useAnswer('verify', {})}>{chain}</Answered>
    </>
  );
}
