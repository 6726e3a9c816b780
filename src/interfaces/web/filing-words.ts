import type { Change } from '../../../events/filings/change';
import { changedClasses, isRuleChange } from '../../../events/filings/change-values';
import type { Path } from '../../../events/values/forms/form';
import { parameterName, ruleName } from '../../reports/rules';
import { componentName, date, kindName, monthName, phrase, titled, wordOptions } from './words';

/** The keys of a filing that the page calls by other words. */
const KEYS: Readonly<Record<string, string>> = {
  filing: 'Filing number',
  per: 'Billed',
  blocks: 'Tops of the blocks',
  'blocks-per': 'Blocks are counted by the',
  rates: 'Rate of each class',
  restates: 'Set afresh',
  within: 'Part of',
  until: 'Last day',
  due: 'Successor due after',
  months: 'Only in these months',
  when: 'Only with these options',
  reason: 'Note for the auditor',
  id: 'Short name',
  on: 'Date',
  printed: 'Printed totals',
};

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

export const keyName = (key: string): string => KEYS[key] ?? titled(key);

/** What one entry of the mapping or list at the path is called. */
export function entryName(path: Path): string {
  return KEYS_ARE[String(path.at(-2))]?.[1] ?? KEYS_ARE[String(path.at(-1))]?.[0] ?? 'Entry';
}

/** The label of the field for a key. */
export function fieldName(path: Path): string {
  const key = String(path.at(-1));
  return path.at(-2) === 'with' ? parameterName(key) : keyName(key);
}

/** A path in a filing or in one of its changes, such as `rates.R[1]`, in the words of the grid. */
export function pathWords(path: Path): string[] {
  return path.flatMap((key, at) => {
    const [parent, above] = [path.slice(0, at), String(path[at - 1])];
    if (typeof key === 'number') {
      const isBlock = ['rate', 'rates', 'restates', 'total', 'blocks'].some((it) => parent.includes(it));
      return isBlock ? `Block ${key + 1}` : `${entryName(parent)} ${key + 1}`;
    }
    if (['rates', 'restates', 'with', 'classes', 'components'].includes(key) && at < path.length - 1) return [];
    if (path[at - 2] !== 'restates' && !Object.hasOwn(KEYS_ARE, above)) return fieldName(path.slice(0, at + 1));
    const noun = entryName(parent);
    return noun === 'Class' ? `Class ${key}` : noun === 'Component' ? componentName(key) : titled(key);
  });
}

/** The keys of a fault's field, such as `changes[2].rates.R`. */
export function parsePath(field = ''): Path {
  return [...field.matchAll(/\[(\d+)\]|[^.[\]]+/g)].map(([key, index]) => (index === undefined ? key : Number(index)));
}

/** Whether a fault's field is the path or lies inside it. */
export function isWithin(field: string | undefined, path: Path): boolean {
  return `${parsePath(field).join('.')}.`.startsWith(`${path.join('.')}.`);
}

export function changeTitle(made: Change): string {
  if (isRuleChange(made)) return ruleName(made);
  const charge = `${titled(made.charge) || 'A new'} charge`;
  return made.component === undefined ? `${charge}, set afresh` : phrase([componentName(made.component), charge]);
}

export function describeScope(made: Change): string {
  const classes = changedClasses(made);
  const named = classes.length > 4 ? `${classes.length} classes` : `Class ${classes.join(', ')}`;
  return phrase([
    !isRuleChange(made) && made.within && `Part of ${componentName(made.within)}, and not added to it`,
    made.kind !== 'rule' && kindName(made.kind),
    classes.length > 0 ? named : 'All classes',
    wordOptions(made.when),
    made.months && `in ${made.months.map(monthName).join(', ')}`,
    made.effective && `from ${date(made.effective)}`,
    made.until && `until ${date(made.until)}`,
  ]);
}
