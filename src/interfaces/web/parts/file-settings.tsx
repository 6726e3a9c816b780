import type { VNode } from 'preact';
import type { binder } from '../kept';
import { Choice } from './fields';

export const AS_SHOWN = ['', 'As the file shows'] as const;

/** What a table's cells may leave in doubt. */
export function TableSettings({ bind }: { bind: ReturnType<typeof binder<'dateOrder' | 'decimal'>> }): VNode {
  return (
    <>
      <Choice
        label="Date order"
        {...bind('dateOrder')}
        choices={[AS_SHOWN, ['month-first', 'Month first'], ['day-first', 'Day first']]}
      />
      <Choice label="Decimal" {...bind('decimal')} choices={[AS_SHOWN, ['point', 'Point'], ['comma', 'Comma']]} />
    </>
  );
}
