import type { VNode } from 'preact';
import type { BillNeeds } from '../../answers';
import { labelOf } from '../../messages';
import { KnowledgeFields, Switch } from '../../parts/controls';
import { Choice, Entry, Tick } from '../../parts/fields';
import { classOf, usePlace } from '../../place';
import type { Problem } from '../../problem';
import { change, cleared, currentRoute, POSITIONS } from '../../route';
import { className, compareNames, titled } from '../../words';
import { Figure } from './fields';

const BILL_TYPES = ['regular', 'opening', 'closing', 'multi-period'];

/** The address has an item as `ID`, or as `ID=COUNT`. */
function Item({ id, name }: BillNeeds['items'][number]): VNode {
  const isThis = (item: string): boolean => item.split('=')[0] === id;
  const chosen = usePlace().route.all('items').find(isThis);
  const set = (...items: string[]): void =>
    change({ items: [...currentRoute.value.all('items').filter((item) => !isThis(item)), ...items] });
  return (
    <>
      <Tick label={name} checked={chosen !== undefined} onChange={(on) => (on ? set(id) : set())} />
      {chosen && (
        <Entry
          type="figure"
          label={`How many: ${name}`}
          name="items"
          value={chosen.split('=')[1] ?? '1'}
          onChange={(count) => set(count === '' ? id : `${id}=${count}`)}
        />
      )}
    </>
  );
}

function PositionField({ name, type }: { name: string; type: 'text' | 'figure' }): VNode {
  const value = usePlace().route.get(name);
  const onChange = (typed: string): void => change({ ...cleared(POSITIONS), [name]: typed });
  return <Entry {...{ name, type, value, onChange }} label={labelOf(name)} />;
}

export function MoreFields({ needs, problem }: { needs: BillNeeds | null; problem: Problem | undefined }): VNode {
  const place = usePlace();
  const { route } = place;
  const seconds = needs?.secondClasses.map((code) => [code, className(classOf(place, code))] as const) ?? [];
  return (
    <>
      <Choice
        label="Bill type"
        name="billType"
        value={route.get('billType') ?? 'regular'}
        choices={BILL_TYPES.map((it) => [it, titled(it)])}
      />
      {needs?.monthEnd && <Switch name="monthEnd" />}
      {seconds.length > 0 && (
        <fieldset>
          <legend>Two services on one meter</legend>
          <Choice
            wide
            label="Second class"
            name="secondClass"
            value={route.get('secondClass')}
            choices={[['', 'None'], ...seconds]}
          />
          {route.get('secondClass') && (
            <>
              <Figure name="dailyVolume" problem={problem} />
              <Figure name="secondMddv" problem={problem} />
            </>
          )}
        </fieldset>
      )}
      {needs?.facility && (
        <fieldset>
          <legend>A facility built for the customer</legend>
          <Figure name="facilityCost" problem={problem} />
          <Figure name="facilityYear" problem={problem} />
          <Switch name="bonusDepreciation" />
        </fieldset>
      )}
      {needs && needs.items.length > 0 && (
        <details>
          <summary>
            {labelOf('items')} ({route.all('items').length} chosen)
          </summary>
          {needs.items
            .toSorted((a, b) => compareNames(a.name, b.name))
            .map((item) => (
              <Item key={item.id} {...item} />
            ))}
        </details>
      )}
      <fieldset>
        <legend>Which filings count</legend>
        <PositionField name="atFiling" type="text" />
        <PositionField name="at" type="figure" />
        <PositionField name="recordedOn" type="text" />
        <KnowledgeFields />
        <Switch name="strict" />
      </fieldset>
    </>
  );
}
