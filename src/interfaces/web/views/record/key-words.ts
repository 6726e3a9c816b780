import type { RuleName } from '../../../../../events/rules';
import type { Path } from '../../../../../events/values/forms/form';
import { keyName } from '../../messages';
import { componentName, type Place } from '../../place';
import { kindName, titled, unit } from '../../words';
import { parameterName, ruleName } from '../../../../reports/rules';

/** What the keys of each mapping are. The second is for a mapping inside it. */
const KEYS_ARE: Readonly<Record<string, readonly string[]>> = {
  classes: ['Class'],
  rates: ['Class'],
  restates: ['Class', 'Component'],
  components: ['Component'],
  options: ['Option'],
  when: ['Option'],
  items: ['Item'],
  sheets: ['Sheet'],
  printed: ['Total'],
};

/** What one entry of the mapping or list at the path is called. */
export function entryName(path: Path): string {
  return KEYS_ARE[String(path.at(-2))]?.[1] ?? KEYS_ARE[String(path.at(-1))]?.[0] ?? 'Entry';
}

/** The label of the field for a key. */
export function fieldName(path: Path): string {
  const key = String(path.at(-1));
  return path.at(-2) === 'with' ? parameterName(key) : keyName(key);
}

export function choiceName(key: Path[number] | undefined, value: string): string {
  if (key === 'rule') return ruleName({ rule: value as RuleName, with: {} });
  return key === 'per' ? unit(value) : kindName(value);
}

/** A path in a filing or in one of its changes, such as `rates.R[1]`, in the words of the grid. */
export function pathWords(place: Place, path: Path): string[] {
  return path.flatMap((key, at) => {
    const [parent, above] = [path.slice(0, at), String(path[at - 1])];
    if (typeof key === 'number') {
      const isBlock = ['rate', 'rates', 'restates', 'total', 'blocks'].some((it) => parent.includes(it));
      return isBlock ? `Block ${key + 1}` : `${entryName(parent)} ${key + 1}`;
    }
    if (['rates', 'restates', 'with', 'classes', 'components'].includes(key) && at < path.length - 1) return [];
    if (path[at - 2] !== 'restates' && !Object.hasOwn(KEYS_ARE, above)) return fieldName(path.slice(0, at + 1));
    const noun = entryName(parent);
    return noun === 'Class' ? `Class ${key}` : noun === 'Component' ? componentName(place, key) : titled(key);
  });
}

/** The keys of a fault's field, such as `changes[2].rates.R`. */
export function parsePath(field: string): Path {
  return [...field.matchAll(/\[(\d+)\]|[^.[\]]+/g)].map(([key, index]) => (index === undefined ? key : Number(index)));
}
