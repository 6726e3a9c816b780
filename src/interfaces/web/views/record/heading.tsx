import type { VNode } from 'preact';
import { faultText, keyName } from '../../messages';
import { Toolbar } from '../../parts/controls';
import { Choice, Entry, type FieldProps } from '../../parts/fields';
import { usePlace } from '../../place';
import { namedChoices, splitList } from '../../words';
import type { GridProps } from './grid';
import { isWithin, withValue } from './mending';

type Key = 'filing' | 'title' | 'issued' | 'effective' | 'status' | 'dockets' | 'orders';

/** A correction keeps its filing's number. */
export function Heading({ filing, onChange, faults, isCorrection }: GridProps & { isCorrection?: boolean }): VNode {
  const place = usePlace();
  const bind = (name: Key): FieldProps => {
    const value = filing[name];
    const fault = faults.find(({ field }) => isWithin(field, [name]));
    return {
      label: keyName(name),
      value: [value].flat().join(', '),
      invalid: fault !== undefined,
      hint: fault && faultText(fault, place),
      onChange: (typed) =>
        onChange(withValue(filing, [name], typeof value === 'string' ? typed : (splitList(typed) ?? []))),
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
        label={isCorrection ? 'Status when it was filed' : keyName('status')}
        choices={namedChoices(['approved', 'proposed'])}
      />
      <Entry {...bind('dockets')} />
      <Entry {...bind('orders')} />
    </Toolbar>
  );
}
