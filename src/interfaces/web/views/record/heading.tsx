import type { VNode } from 'preact';
import { listOf } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import type { GridProps } from './grid';
import { isWithin, withValue } from './mending';

export const HEADING = {
  filing: 'Filing number',
  title: 'Title',
  issued: 'Issued',
  effective: 'Effective',
  status: 'Status',
  dockets: 'Dockets',
  orders: 'Orders',
} as const;

/** A correction keeps its filing's number. */
export function Heading({ filing, onChange, faults, isCorrection }: GridProps & { isCorrection?: boolean }): VNode {
  const bind = (name: keyof typeof HEADING): Parameters<typeof Entry>[0] => {
    const value = filing[name];
    const fault = faults.find(({ field }) => isWithin(field, [name]));
    return {
      ...{ type: 'text', name, label: HEADING[name], value: [value].flat().join(', ') },
      invalid: fault !== undefined,
      hint: fault?.reason,
      onChange: (typed) =>
        onChange(withValue(filing, [name], typeof value === 'string' ? typed : (listOf(typed) ?? []))),
    };
  };
  return (
    <Toolbar>
      {!isCorrection && <Entry {...bind('filing')} />}
      <Entry {...bind('title')} wide />
      <Entry {...bind('issued')} type="date" />
      <Entry {...bind('effective')} type="date" />
      <Choice
        {...bind('status')}
        choices={[
          ['approved', 'Approved'],
          ['proposed', 'Proposed'],
        ]}
      />
      <Entry {...bind('dockets')} />
      <Entry {...bind('orders')} />
    </Toolbar>
  );
}
