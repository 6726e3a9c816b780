import type { VNode } from 'preact';
import { declaration } from '../../declarations';
import type { Labels } from '../../messages';
import { Button, Choice, type Choices, Entry } from '../../parts/fields';
import { type DeclaredForm, FieldGroup, hide, MoreFields, useForm } from '../../parts/form';
import { componentName, usePlace } from '../../place';
import { change, cleared, currentRoute } from '../../route';
import { compareNames, namedChoices, usageUnit } from '../../words';

// The form lives in the address. `cost` and `amortize` list the entries, and `cost/ID/KEY` holds a key of one.

const KEYS = declaration('pga').fileKeys;
const PARAMS: Labels = { filing: 'number', 'revenue-sensitive': 'revenueSensitive' };

/** Each list's key in the input, and the key that names one of its entries. */
const LISTS = { cost: ['costs', 'component'], amortize: ['amortize', 'account'] } as const;

type List = keyof typeof LISTS;

/** A line a month, as pasted from a spreadsheet. Cells past the third stay in the price, for the server to refuse. */
function readPurchases(text: string | undefined): object[] | undefined {
  return text?.match(/\S.*/g)?.map((line) => {
    const between = line.includes('\t') ? '\t' : /\s/.test(line.trim()) ? /[,;]?\s+/ : /[,;]/;
    const [month, therms, ...price] = line.trim().split(between);
    return { month, therms, price: price.join(' ') };
  });
}

/** One form for the whole input. The keys of an entry are inputs such as `costs.0.amount`. */
export function usePgaForm(): DeclaredForm & { input: object } {
  const place = usePlace();
  const { route } = place;
  const entries = Object.entries(LISTS).flatMap(([list, [part]]) =>
    route
      .all(list)
      .map((id, at) => ({ part, name: componentName(place, id), key: `${part}.${at}`, param: `${list}/${id}/` })),
  );
  const keys = [
    ...Object.entries(KEYS.heading ?? {}).map(([key, input]) => ({
      key,
      input,
      param: PARAMS[key] ?? key,
      label: input.label,
    })),
    ...entries.flatMap(({ part, name, key, param }) =>
      Object.entries(KEYS[part] ?? {})
        .slice(1)
        .map(([own, input]) => ({ key: `${key}.${own}`, input, param: param + own, label: `${name}, ${input.label}` })),
    ),
  ];
  const form = useForm(Object.fromEntries(keys.map(({ key, input }) => [key, input])), {
    ...Object.fromEntries(keys.map(({ key, input, param }) => [key, { param, wide: input.control === 'choice' }])),
    ...hide('book determinants'),
    filing: { param: 'number', usual: 'pga-1' },
  });
  const values = form.values as Record<string, Record<number, object> | undefined>;
  const lists = Object.entries(LISTS).map(([list, [part, idKey]]) => {
    const entry = (id: string, at: number): object => ({
      [idKey]: id,
      ...values[part]?.[at],
      purchases: readPurchases(route.get(`${list}/${id}/purchases`)),
    });
    return [part, route.all(list).map(entry)] as const;
  });
  const [keep, end] = ['keep', 'end'].map((list) => route.all(list).filter((id) => !route.all('cost').includes(id)));
  const labels = Object.fromEntries([
    ...entries.map(({ key, name }) => [key, name] as const),
    ...keys.map(({ key, label }) => [key, label] as const),
  ]);
  return { ...form, labels, input: { ...values, ...Object.fromEntries(lists), keep, end } };
}

function costFields(form: DeclaredForm, key: string, purchases: string): VNode {
  const hint = `A line a month: the month, the ${usageUnit()} and the price. Paste them from a sheet.`;
  return (
    <>
      {form.fields(`${key}amount ${key}rate`)}
      <MoreFields
        summary="Purchases, winter, interruptible and peak"
        isSet={form.isRestSet(key) || Boolean(currentRoute.value.get(purchases))}
      >
        <Entry wide type="lines" label="Or the purchases" name={purchases} hint={hint} />
        {form.rest(undefined, key)}
      </MoreFields>
    </>
  );
}

/** The costs or the balances, and a list from which to add one. */
export function entryFields(form: DeclaredForm, list: List, label: string, offered: Choices): VNode {
  const route = currentRoute.value;
  const chosen = route.all(list);
  const entry = (id: string, at: number): VNode => {
    const [key, param] = [`${LISTS[list][0]}.${at}`, `${list}/${id}/`];
    const name = offered.find(([each]) => each === id)?.[1] ?? id;
    const own = Object.keys(route.pick()).filter((it) => it.startsWith(param));
    return (
      <FieldGroup key={id} look="entry" legend={name}>
        {list === 'cost' ? costFields(form, `${key}.`, `${param}purchases`) : form.rest(undefined, `${key}.`)}
        <Button
          look="link"
          text="Remove"
          name={`Remove ${name}`}
          onClick={() => change({ ...cleared(own), [list]: chosen.toSpliced(at, 1) })}
        />
      </FieldGroup>
    );
  };
  const choices: Choices = [['', 'Choose…'], ...offered.filter(([id]) => !chosen.includes(id))];
  return (
    <>
      {chosen.map(entry)}
      <Choice wide label={label} choices={choices} onChange={(id) => change({ [list]: [...chosen, id] })} />
    </>
  );
}

/** What runs out and is neither priced nor amortized. Nothing is renewed or ended unless someone says so. */
export function TheRest({ undecided }: { undecided: readonly string[] }): VNode | null {
  const place = usePlace();
  const { route } = place;
  const all = new Set([...undecided, ...route.all('keep'), ...route.all('end')]);
  const ids = [...all].filter((id) => !route.all('cost').includes(id)).sort(compareNames);
  const fate = (id: string): string => ['keep', 'end'].find((list) => route.all(list).includes(id)) ?? '';
  const put = (some: readonly string[], list: string): void => {
    const others = (name: string): string[] => currentRoute.value.all(name).filter((id) => !some.includes(id));
    change({ keep: others('keep'), end: others('end'), ...(list && { [list]: [...others(list), ...some] }) });
  };
  const left = ids.filter((id) => fate(id) === '');
  const choices = namedChoices(['', 'keep', 'end'], 'Choose…');
  return (
    <FieldGroup look="rest" legend="What else runs out">
      {ids.map((id) => (
        <Choice
          key={id}
          wide
          label={componentName(place, id)}
          value={fate(id)}
          choices={choices}
          onChange={(list) => put([id], list)}
        />
      ))}
      {left.length > 1 && (
        <div class="actions">
          <Button text="Keep the rest" onClick={() => put(left, 'keep')} />
          <Button text="End the rest" onClick={() => put(left, 'end')} />
        </div>
      )}
    </FieldGroup>
  );
}
