import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Change } from '../../../../events/filings/change';
import { classesOf, isRuleChange, valuesOf } from '../../../../events/filings/change-values';
import type { FilingSummary } from '../../../features/filings/filing-summary';
import type { LoggedEvent } from '../../../features/log/log';
import { Badge } from '../parts/assurance';
import { Toolbar } from '../parts/controls';
import { Choice } from '../parts/fields';
import { Card, Paged } from '../parts/layout';
import { Answered } from '../parts/states';
import { Table } from '../parts/table';
import { usePlace } from '../place';
import { change } from '../route';
import { useAnswer } from '../use-answer';
import { compareNames, date, kindName, money, sheetName, titled } from '../words';

/** A citation leads to a sheet's events. Up to this many show their figures at once. */
const FEW = 10;

function changeOf({ data }: LoggedEvent): Change | undefined {
  return 'kind' in (data as object) ? (data as Change) : undefined;
}

function headline(event: LoggedEvent): string {
  const made = changeOf(event);
  if (!made) return titled(event.type.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
  if (isRuleChange(made)) return `${titled(made.rule)}${made.id ? `: ${made.id}` : ' rule'}`;
  return `${titled(made.charge)} charge${made.component ? `: ${made.component}` : ' restated'}`;
}

function scopeOf(made: Change): string {
  const classes = classesOf(made);
  return [
    kindName(made.kind),
    classes.length === 0
      ? 'all classes'
      : classes.length > 4
        ? `${classes.length} classes`
        : `class ${classes.join(', ')}`,
    ...Object.entries(made.when ?? {}).map(([option, value]) => `${option} = ${value}`),
    made.months && `months ${made.months.join(', ')}`,
    made.effective && `from ${date(made.effective)}`,
    made.until && `until ${date(made.until)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function Contents({ event }: { event: LoggedEvent }): VNode {
  const made = changeOf(event);
  return (
    <div class="contents">
      {made?.reason && <p>{made.reason}</p>}
      {made && !isRuleChange(made) ? (
        <ul>
          {valuesOf(made).map(({ code, component, value }) => (
            <li key={`${code} ${component}`}>
              <strong>{code}</strong> {made.restates && component} {[value].flat().map(money).join(' / ')}
            </li>
          ))}
        </ul>
      ) : (
        <pre>{JSON.stringify(made?.with ?? event.data, null, 2)}</pre>
      )}
      <small>
        {event.type}, with the hash <code class="hash">{event.hash}</code>
      </small>
    </div>
  );
}

function Event({ event, startsOpen }: { event: LoggedEvent; startsOpen: boolean }): VNode {
  const [isOpen, setIsOpen] = useState(startsOpen);
  const made = changeOf(event);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>
        {headline(event)} {made && <small>{scopeOf(made)}</small>}
      </summary>
      {isOpen && <Contents event={event} />}
    </details>
  );
}

export function FilingEvents({ summary: { filing, history } }: { summary: FilingSummary }): VNode {
  const { route, api } = usePlace();
  const asked = useAnswer(api.get('log', { filing }));
  const sheet = route.get('sheet');
  const replaced = history.filter(({ step }) => step === 'record' || step === 'correct').slice(0, -1);
  const authority = (event: LoggedEvent): VNode | undefined => {
    const made = changeOf(event);
    const isReplaced = replaced.some((step) => step.firstEvent <= event.position && event.position <= step.position);
    if (!made && !isReplaced) return undefined;
    return (
      <>
        {made?.sheet && sheetName(made.sheet)} {made?.basis === 'reported' && <Badge of="reported" />}{' '}
        {isReplaced && <Badge of="superseded" />}
      </>
    );
  };
  return (
    <Card title="Events" note="Open one to see what it sets">
      <Answered asked={asked}>
        {({ events }) => {
          const numbers = [...new Set(events.flatMap((event) => changeOf(event)?.sheet?.number ?? []))];
          numbers.sort(compareNames);
          const shown = events.filter((event) => sheet === undefined || changeOf(event)?.sheet?.number === sheet);
          const startsOpen = sheet !== undefined && shown.length <= FEW;
          return (
            <>
              <Toolbar>
                <Choice
                  label="Sheet"
                  name="sheet"
                  value={sheet}
                  choices={[['', 'All sheets'], ...numbers.map((number) => [number, `Sheet ${number}`] as const)]}
                  onChange={(number) => change({ sheet: number, page: undefined })}
                />
              </Toolbar>
              {shown.length === 0 ? (
                <p>No event of this filing cites sheet {sheet}.</p>
              ) : (
                <Paged rows={shown}>
                  {(rows) => (
                    <Table
                      label="Events"
                      rows={rows}
                      columns={[
                        {
                          title: 'Event',
                          cell: (event) => <Event key={event.position} event={event} startsOpen={startsOpen} />,
                        },
                        { title: 'Sheet', kind: 'brief', fold: 'labelled', cell: authority },
                        { title: 'Position', kind: 'figure', cell: ({ position }) => position },
                      ]}
                    />
                  )}
                </Paged>
              )}
            </>
          );
        }}
      </Answered>
    </Card>
  );
}
