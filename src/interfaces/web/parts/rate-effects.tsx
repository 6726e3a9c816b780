import type { VNode } from 'preact';
import { subtractFigures } from '../../../../events/values/figure';
import type { RateEffect } from '../answers';
import { classOf, componentName, usePlace } from '../place';
import { className, date, money, optionWords, signedMoney, titled } from '../words';
import { Shortened } from './layout';
import { Table } from './table';

/** What a write does to the rates: each on the day that it moves, without the write and with it. */
export function RateEffects({ label, effects }: { label: string; effects: readonly RateEffect[] }): VNode {
  const place = usePlace();
  const inBlocks = new Set(effects.filter(({ block }) => block > 1).map((it) => `${it.class} ${it.charge}`));
  const name = ({ class: code, charge, block, options, causes, included = [] }: RateEffect): VNode => (
    <>
      {className(classOf(place, code))}
      <small>
        {[
          `${titled(charge)} charge${inBlocks.has(`${code} ${charge}`) ? `, block ${block}` : ''}`,
          optionWords(options),
          [...causes, ...included].map(({ component }) => componentName(place, component)).join(', '),
        ]
          .filter(Boolean)
          .join(' · ')}
      </small>
    </>
  );
  return (
    <Shortened rows={effects}>
      {(rows) => (
        <Table
          label={label}
          rows={rows}
          columns={[
            { title: 'Rate', cell: name },
            { title: 'From', kind: 'brief', fold: 'labelled', cell: ({ on }) => date(on) },
            { title: 'Without it', kind: 'figure', fold: 'labelled', cell: ({ otherwise }) => money(otherwise) },
            { title: 'With it', kind: 'figure', cell: ({ after }) => money(after) },
            {
              title: 'Change',
              kind: 'figure',
              fold: 'labelled',
              cell: ({ otherwise, after }) => otherwise && after && signedMoney(subtractFigures(after, otherwise)),
            },
          ]}
        />
      )}
    </Shortened>
  );
}
