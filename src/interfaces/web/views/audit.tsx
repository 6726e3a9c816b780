import type { VNode } from 'preact';
import type { Audit } from '../../../features/audit/audit';
import type { Finding, FindingCode } from '../../../features/audit/finding';
import { Badge, Citation } from '../parts/assurance';
import { KnowledgeFields, Tabs, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { Card, Subject } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { usePlace } from '../place';
import { useAnswer } from '../use-answer';
import { counted, date } from '../words';
import { Chain } from './chain';

const HEADINGS: Record<FindingCode, [title: string, meaning: string]> = {
  unexplained: ['Unexplained', "A filing's own items don't add up to its rate sheet"],
  'printed-mismatch': ['Printed totals', 'A total that a filing prints differs from the sum on record'],
  'revision-out-of-order': ['Out of order', 'A later filing has an earlier revision of a sheet'],
  'revision-reused': ['Reused revisions', 'Two filings give a sheet the same revision'],
  'missing-revisions': ['Missing revisions', "A sheet's revision numbers skip"],
  retroactive: ['Retroactive', 'A change starts before it was filed or approved'],
  placeholder: ['Placeholders', 'A rate is recorded as unknown'],
  'not-on-record': ['Not on record', 'The tariff names a figure that the book lacks'],
  overdue: ['Overdue', 'A successor was due, so answers are stale'],
  'no-rates': ['No rates', 'A class has days with no rates'],
};

function FindingsTable({ label, findings }: { label: string; findings: readonly Finding[] }): VNode {
  return (
    <Table
      label={label}
      rows={findings}
      columns={[
        { title: 'Finding', cell: ({ message }) => message },
        { title: 'Severity', fold: true, cell: ({ severity }) => <Badge of={severity} /> },
        { title: 'Filing and sheet', kind: 'brief', fold: true, cell: (finding) => <Citation {...finding} /> },
      ]}
    />
  );
}

function Findings({ audit: { on, findings } }: { audit: Audit }): VNode {
  const { route } = usePlace();
  const of = (code: FindingCode): Finding[] => findings.filter((finding) => finding.code === code);
  const codes = [...new Set(findings.map(({ code }) => code))];
  const chosen = codes.find((code) => code === route.get('code'));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  if (findings.length === 0)
    return <Empty title="No findings">Everything adds up, and nothing is overdue on {date(on)}.</Empty>;
  return (
    <>
      <Subject title={`${counted(errors, 'error')} and ${counted(findings.length - errors, 'warning')}`}>
        on {date(on)}
      </Subject>
      <Tabs
        label="Kinds of finding"
        tabs={[
          [`All (${findings.length})`, route.with({ code: undefined }), chosen === undefined],
          ...codes.map((code): [string, string, boolean] => [
            `${HEADINGS[code][0]} (${of(code).length})`,
            route.with({ code }),
            code === chosen,
          ]),
        ]}
      />
      {(chosen ? [chosen] : codes).map((code) => (
        <Card key={code} title={HEADINGS[code][0]} note={HEADINGS[code][1]}>
          <FindingsTable label={HEADINGS[code][0]} findings={of(code)} />
        </Card>
      ))}
    </>
  );
}

export default function AuditView(): VNode {
  const { route, api, today } = usePlace();
  const on = route.get('on') ?? today;
  const asked = useAnswer(api.get('audit', { on }));
  return (
    <>
      <Chain api={api} />
      <Toolbar>
        <Entry type="date" label="Date" name="on" value={on} />
        <KnowledgeFields />
      </Toolbar>
      <Answered asked={asked} remedy={<a href={route.to('audit')}>Audit the book as of today</a>}>
        {(audit) => <Findings audit={audit} />}
      </Answered>
    </>
  );
}
