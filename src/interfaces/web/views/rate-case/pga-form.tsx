import type { VNode } from 'preact';
import { declaration } from '../../declarations';
import type { Labels } from '../../messages';
import { Field, FieldGroup, MoreFields } from '../../parts/fields';
import { Form, hide, type InputSettings } from '../../parts/form';
import { Button } from '../../parts/layout';
import { cleared, route } from '../../route';
import { type Choices, choices, compareNames, componentName, usageUnit } from '../../words';

// The form lives in the address. `cost` and `amortize` list the entries, and `cost/ID/KEY` holds a key of one.

/** Each list's key in the input, and the key that names one of its entries. */
const LISTS = { cost: ['costs', 'component'], amortize: ['amortize', 'account'] } as const;
const FATES = ['keep', 'end'];

type List = keyof typeof LISTS;
type Entries = Record<List, { id: string; form: Form }[]>;

/** The form of one part of the input file. Its parameters start with `prefix`. */
function partForm(part: string, prefix: string, settings: InputSettings): Form {
  const inputs = declaration('pga').fileKeys[part] ?? {};
  const usual = Object.entries(inputs).map(([key, it]) => [
    key,
    { param: prefix + key, wide: it.control === 'choice' },
  ]);
  return new Form(inputs, { ...(Object.fromEntries(usual) as InputSettings), ...settings });
}

/** A line a month, as pasted from a spreadsheet. Cells past the third stay in the price, for the server to refuse. */
function readPurchases(text: string | undefined): object[] | undefined {
  return text?.match(/\S.*/g)?.map((line) => {
    const between = line.includes('\t') ? '\t' : /\s/.test(line.trim()) ? /[,;]?\s+/ : /[,;]/;
    const [month, therms, ...price] = line.trim().split(between);
    return { month, therms, price: price.join(' ') };
  });
}

/** The forms of the heading and of each entry, the input that they make, and a label for each path in that. */
export function pgaForm(): { form: Form; entries: Entries; input: object; labels: Labels } {
  const own = { filing: { param: 'number', usual: 'pga-1' }, 'revenue-sensitive': { param: 'revenueSensitive' } };
  const form = partForm('heading', '', { ...hide('book determinants without'), ...own });
  const [entries, labels] = [{} as Entries, { ...form.labels }];
  const input: Record<string, unknown> = { ...form.values };
  for (const list of Object.keys(LISTS) as List[]) {
    const [part, idKey] = LISTS[list];
    entries[list] = route.all(list).map((id) => ({ id, form: partForm(part, `${list}/${id}/`, hide(idKey)) }));
    input[part] = entries[list].map(({ id, form: entry }, at) => {
      const [path, name] = [`${part}.${at}`, componentName(id)];
      labels[path] = name;
      for (const [key, label] of Object.entries(entry.labels)) labels[`${path}.${key}`] = `${name}, ${label}`;
      return { [idKey]: id, ...entry.values, purchases: readPurchases(route.get(`${list}/${id}/purchases`)) };
    });
  }
  for (const fate of FATES) input[fate] = route.all(fate).filter((id) => !route.all('cost').includes(id));
  return { form, entries, input, labels };
}

function costFields(form: Form, purchases: string): VNode[] {
  const hint = `A line a month: the month, the ${usageUnit()} and the price. Paste them from a sheet.`;
  return [
    ...form.fields('amount rate'),
    <MoreFields summary="Purchases, winter, interruptible and peak" isSet={form.isRestSet() || !!route.get(purchases)}>
      <Field wide type="lines" label="Or the purchases" name={purchases} hint={hint} />
      {form.rest()}
    </MoreFields>,
  ];
}

/** The costs or the balances, and a list from which to add one. */
export function entryFields(entries: Entries, list: List, label: string, offered: Choices): (VNode | VNode[])[] {
  const chosen = route.all(list);
  const groups = entries[list].map(({ id, form }, at) => {
    const name = offered.find(([each]) => each === id)?.[1] ?? id;
    const own = Object.keys(route.pick()).filter((it) => it.startsWith(`${list}/${id}/`));
    const remove = (): void => route.change({ ...cleared(own), [list]: chosen.toSpliced(at, 1) });
    return (
      <FieldGroup key={id} look="entry" legend={name}>
        {list === 'cost' ? costFields(form, `cost/${id}/purchases`) : form.rest()}
        <Button look="link" text="Remove" name={`Remove ${name}`} onClick={remove} />
      </FieldGroup>
    );
  });
  const others = offered.filter(([id]) => !chosen.includes(id));
  const add = (id: string): void => route.change({ [list]: [...chosen, id] });
  return [groups, <Field wide label={label} blank="Choose…" choices={others} onChange={add} />];
}

/** What runs out and is neither priced nor amortized. Nothing is renewed or ended unless someone says so. */
export function TheRest({ undecided }: { undecided: readonly string[] }): VNode | null {
  const all = new Set([...undecided, ...FATES.flatMap(route.all)]);
  const ids = [...all].filter((id) => !route.all('cost').includes(id)).sort(compareNames);
  const fate = (id: string): string | undefined => FATES.find((list) => route.all(list).includes(id));
  const put = (some: readonly string[], list: string): void => {
    const others = (name: string): string[] => route.all(name).filter((id) => !some.includes(id));
    route.change({ keep: others('keep'), end: others('end'), ...(list && { [list]: [...others(list), ...some] }) });
  };
  const left = ids.filter((id) => !fate(id));
  const field = { wide: true, blank: 'Choose…', choices: choices(FATES) };
  return (
    <FieldGroup look="rest" legend="What else runs out">
      {ids.map((id) => (
        <Field key={id} {...field} label={componentName(id)} value={fate(id)} onChange={(list) => put([id], list)} />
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
