import type { VNode } from 'preact';
import type { Audit, Finding } from '../answers';
import { Badge } from '../parts/assurance';
import { Chain } from '../parts/chain';
import { Citation } from '../parts/citation';
import { KnowledgeFields, Tabs, Toolbar } from '../parts/controls';
import { Entry } from '../parts/fields';
import { Card, Shortened, Subject } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { inWords } from '../messages';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { counted, date, titled } from '../words';

type FindingCode = Finding['code'];

const HEADINGS: Partial<Record<FindingCode, [title: string, meaning: string]>> = {
  unexplained: ['Unexplained', "A filing's own items don't add up to its rate sheet"],
  'printed-mismatch': ['Printed totals', 'A total that a filing prints differs from the sum on record'],
  'revision-out-of-order': ['Out of order', 'A later filing has an earlier revision of a sheet'],
  'revision-reused': ['Reused revisions', 'Two filings give a sheet the same revision'],
  'missing-revisions': ['Missing revisions', "A sheet's revision numbers skip"],
  retroactive: ['Retroactive', 'A change starts before it was filed or approved'],
  placeholder: ['Placeholders', 'A rate is recorded as unknown'],
  'not-on-record': ['Not on record', 'The tariff names a figure that the book lacks'],
  'not-in-source': ['Not in the source', "A figure is nowhere in the filing's document"],
  overdue: ['Overdue', 'A successor was due, so answers are stale'],
  'no-rates': ['No rates', 'A class has days with no rates'],
};

const titleOf = (code: FindingCode): string => HEADINGS[code]?.[0] ?? titled(code);

function FindingsTable({ label, findings }: { label: string; findings: readonly Finding[] }): VNode {
  const place = usePlace();
  return (
    <Shortened rows={findings}>
      {(rows) => (
        <Table
          label={label}
          rows={rows}
          columns={[
            {
              title: 'Finding',
              cell: (finding) => inWords(finding, place),
            },
            { title: 'Severity', fold: true, cell: ({ severity }) => <Badge of={severity} /> },
            { title: 'Filing and sheet', kind: 'brief', fold: true, cell: (finding) => <Citation {...finding} /> },
          ]}
        />
      )}
    </Shortened>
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
            `${titleOf(code)} (${of(code).length})`,
            route.with({ code }),
            code === chosen,
          ]),
        ]}
      />
      {(chosen ? [chosen] : codes).map((code) => (
        <Card key={code} title={titleOf(code)} note={HEADINGS[code]?.[1]}>
          <FindingsTable label={titleOf(code)} findings={of(code)} />
        </Card>
      ))}
    </>
  );
}

export default function AuditView(): VNode {
  const { route, api, today } = usePlace();
  const on = route.get('on') ?? today;
  usePinned(route, { on });
  const asked = useAnswer(api.get('audit', { on }));
  return (
    <>
      <Toolbar>
        <Entry type="date" label="Date" name="on" value={on} />
        <KnowledgeFields />
      </Toolbar>
      <Answered asked={asked} remedy={<a href={route.to('audit')}>Audit the book as of today</a>}>
        {(audit) => <Findings audit={audit} />}
      </Answered>
      <Chain api={api} />
    </>
  );
}
