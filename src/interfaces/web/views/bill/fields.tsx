import type { VNode } from 'preact';
import type { BillNeeds } from '../../answers';
import { usualLabel } from '../../declarations';
import { ListTick } from '../../parts/controls';
import { Entry, Tick } from '../../parts/fields';
import { componentName, usePlace } from '../../place';
import { change, currentRoute } from '../../route';
import { compareNames } from '../../words';

export function LeaveOut({ charges }: { charges: readonly { charge: string; known: boolean }[] }): VNode {
  const place = usePlace();
  const names = new Set([...charges.map(({ charge }) => charge), ...place.route.all('without')]);
  const isUnknown = (name: string): boolean => charges.some(({ charge, known }) => charge === name && !known);
  return (
    <fieldset>
      <legend>Leave out</legend>
      {[...names].map((name) => (
        <ListTick
          key={name}
          name="without"
          value={name}
          label={componentName(place, name) + (isUnknown(name) ? ' (not on record)' : '')}
        />
      ))}
    </fieldset>
  );
}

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

export function Items({ items }: Pick<BillNeeds, 'items'>): VNode {
  return (
    <details>
      <summary>
        {usualLabel('items')} ({usePlace().route.all('items').length} chosen)
      </summary>
      {items
        .toSorted((a, b) => compareNames(a.name, b.name))
        .map((item) => (
          <Item key={item.id} {...item} />
        ))}
    </details>
  );
}
