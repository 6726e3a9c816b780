import type { VNode } from 'preact';
import { subtractFigures } from '../../../../../events/values/figure';
import { familyOf, Swatch } from '../../charts/layers';
import type { Step } from '../../charts/step-chart';
import { Badge, Notes } from '../../parts/assurance';
import { Citation } from '../../parts/citation';
import { Card, Paged } from '../../parts/layout';
import { Table } from '../../parts/table';
import { usePlace } from '../../place';
import { date, days, money, signedMoney } from '../../words';

export function PeriodsCard({ steps, chosen }: { steps: readonly Step[]; chosen: Step | undefined }): VNode {
  const { route } = usePlace();
  const changeAt = (step: Step): VNode | undefined => {
    const before = steps[steps.indexOf(step) - 1];
    if (!before?.rate || !step.rate) return undefined;
    const href = route.to('compare', { from: before.to, to: step.from, ...route.pick(['charge', 'block']) });
    return <a href={href}>{signedMoney(subtractFigures(step.rate, before.rate))}</a>;
  };
  return (
    <Card title="Periods">
      <Paged rows={steps} first={chosen}>
        {(rows) => (
          <Table<Step>
            label="Periods"
            rows={rows}
            classOf={(step) => step === chosen && 'chosen'}
            columns={[
              {
                title: 'Service dates',
                cell: ({ from, to, warnings }) => (
                  <>
                    <a href={route.with({ on: from, page: undefined })}>{days(from, to)}</a>
                    {warnings.some(({ code }) => code === 'missing-revisions') && (
                      <small>Later revisions are missing</small>
                    )}
                  </>
                ),
              },
              { title: 'Certainty', fold: true, cell: ({ certainty }) => <Badge of={certainty} /> },
              { title: 'Rate', kind: 'figure', cell: ({ rate }) => money(rate) },
              { title: 'Change', kind: 'figure', cell: changeAt },
            ]}
          />
        )}
      </Paged>
    </Card>
  );
}

export function PartsCard({ step: { from, to, certainty, warnings, parts } }: { step: Step }): VNode {
  const { route } = usePlace();
  return (
    <Card title={days(from, to)} note={<Badge of={certainty} />}>
      {parts.length === 0 ? (
        <p>
          {certainty === 'missing'
            ? 'No rates are on record for these days.'
            : 'Not listed for these days. It may not have applied, or may be inside a sum.'}
        </p>
      ) : (
        <Table
          label="Components in the chosen period"
          rows={parts}
          columns={[
            {
              title: 'Component',
              cell: (part) => (
                <span class="component">
                  <Swatch of={familyOf(part)} />
                  {part.name}
                </span>
              ),
            },
            { title: 'Rate', kind: 'figure', cell: ({ rate }) => money(rate) },
            { title: 'Filing and sheet', kind: 'brief', fold: true, cell: (part) => <Citation {...part} /> },
          ]}
        />
      )}
      <Notes warnings={warnings} />
      {certainty !== 'missing' && (
        <p>
          <a href={route.to('rates', { on: from })}>All rates on {date(from)}</a>
        </p>
      )}
    </Card>
  );
}
