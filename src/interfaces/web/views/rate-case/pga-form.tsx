import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Fault } from '../../../../../events/values/error';
import { inWords } from '../../messages';
import { Toolbar } from '../../parts/controls';
import { Choice } from '../../parts/fields';
import { type DeclaredForm, FieldGroup, type InputSetting, MoreFields, useForm } from '../../parts/form';
import { componentName, usePlace } from '../../place';
import { change, cleared, currentRoute } from '../../route';
import { useAnswer } from '../../use-answer';
import { compareNames, titled, usageUnit } from '../../words';
import { ForecastField } from './forecast';
import { SHARED, useCaseInputs } from './inputs';
import { entryParam, entryParams, HEADING, KEYS, PARAMS, USUAL_NUMBER } from './pga-input';

const GROUPS = { earnings: 'Earnings test', cat: 'Tax on the change in revenue' };

type Named = readonly (readonly [id: string, name: string])[];

function Purchases({ name, value }: { name: string; value: string | undefined }): VNode {
  const id = useId();
  return (
    <div class="field wide">
      <label for={id}>Or the purchases</label>
      <textarea
        id={id}
        rows={3}
        defaultValue={value}
        aria-describedby={`${id}-hint`}
        onChange={({ currentTarget }) => change({ [name]: currentTarget.value.trim() })}
      />
      <small id={`${id}-hint`}>
        A line a month: the month, the {usageUnit()} and the price. Paste them from a sheet.
      </small>
    </div>
  );
}

/** The form of one cost or balance. Its first key names it, and is chosen from a list. */
function useEntry(part: string, list: string, id: string): DeclaredForm<'pga'> {
  const [, ...inputs] = Object.entries(KEYS[part] ?? {});
  const settings = inputs.map(([key, { control }]): [string, InputSetting] => [
    key,
    { param: entryParam(list, id, key), wide: control === 'choice' },
  ]);
  return useForm<'pga'>(Object.fromEntries(inputs), Object.fromEntries(settings));
}

function CostFields({ id }: { id: string }): VNode {
  const form = useEntry('costs', 'cost', id);
  const name = entryParam('cost', id, 'purchases');
  const purchases = usePlace().route.get(name);
  return (
    <>
      {form.fields('amount rate')}
      <MoreFields summary="Purchases, winter, interruptible and peak" isSet={form.isRestSet() || Boolean(purchases)}>
        <Purchases name={name} value={purchases} />
        {form.rest()}
      </MoreFields>
    </>
  );
}

function BalanceFields({ id }: { id: string }): VNode {
  return <>{useEntry('amortize', 'amortize', id).rest()}</>;
}

function Entries(props: {
  list: string;
  label: string;
  offered: Named;
  children: (id: string) => ComponentChildren;
}): VNode {
  const { list, label, offered, children } = props;
  const { route } = usePlace();
  const chosen = route.all(list);
  const remove = (id: string): void =>
    change({ ...cleared(entryParams(route, list, id)), [list]: chosen.filter((each) => each !== id) });
  return (
    <>
      {chosen.map((id) => {
        const name = offered.find(([each]) => each === id)?.[1] ?? titled(id);
        return (
          <fieldset key={id} class="entry">
            <legend>{name}</legend>
            {children(id)}
            <button type="button" class="link" aria-label={`Remove ${name}`} onClick={() => remove(id)}>
              Remove
            </button>
          </fieldset>
        );
      })}
      <Choice
        wide
        label={label}
        name={list}
        value=""
        choices={[['', 'Choose…'], ...offered.filter(([id]) => !chosen.includes(id))]}
        onChange={(id) => change({ [list]: [...chosen, id] })}
      />
    </>
  );
}

/** What runs out and is neither priced nor amortized. Nothing is renewed or ended unless someone says so. */
function TheRest({ undecided }: { undecided: readonly Fault[] }): VNode | null {
  const place = usePlace();
  const { route } = place;
  const open = undecided.flatMap(({ field }) => field ?? []);
  const ids = [...new Set([...open, ...route.all('keep'), ...route.all('end')])].sort(compareNames);
  const listOfId = (id: string): string => ['keep', 'end'].find((list) => route.all(list).includes(id)) ?? '';
  const put = (some: readonly string[], list: string): void => {
    const listed = (name: string): string[] => [
      ...currentRoute.value.all(name).filter((id) => !some.includes(id)),
      ...(name === list ? some : []),
    ];
    change({ keep: listed('keep'), end: listed('end') });
  };
  const left = open.filter((id) => listOfId(id) === '');
  if (ids.length === 0) return null;
  return (
    <fieldset class="rest">
      <legend>What else runs out</legend>
      {ids.map((id) => (
        <Choice
          key={id}
          wide
          label={componentName(place, id)}
          name=""
          value={listOfId(id)}
          choices={[
            ['', 'Choose…'],
            ['keep', 'Keep'],
            ['end', 'End'],
          ]}
          onChange={(list) => put([id], list)}
        />
      ))}
      {left.length > 1 && (
        <div class="actions">
          <button type="button" onClick={() => put(left, 'keep')}>
            Keep the rest
          </button>
          <button type="button" onClick={() => put(left, 'end')}>
            End the rest
          </button>
        </div>
      )}
    </fieldset>
  );
}

export function PgaForm({ undecided, children }: { undecided: readonly Fault[]; children: ComponentChildren }): VNode {
  const place = usePlace();
  const { api } = useCaseInputs();
  const request = useForm('pga', { ...SHARED, file: { own: true }, determinants: { own: true } });
  const form = useForm<'pga'>(HEADING, {
    ...Object.fromEntries(Object.keys(HEADING).map((key) => [key, { param: PARAMS[key] ?? key }])),
    filing: { param: PARAMS.filing, usual: USUAL_NUMBER },
  });
  const catalog = useAnswer(api.get('catalog'));
  const accounts = useAnswer(api.get('accounts', { on: place.route.get('effective') }));
  const components = (catalog.answer?.components ?? [])
    .toSorted((a, b) => Number(b.role === 'gas-cost') - Number(a.role === 'gas-cost'))
    .map(({ component }) => [component, componentName(place, component)] as const);
  const balances = [...new Map(accounts.answer?.accounts.map(({ account, name }) => [account, name]))];
  return (
    <Toolbar upright>
      <ForecastField />
      {form.fields('filing revenue-sensitive issued effective')}
      <fieldset aria-busy={catalog.busy}>
        <legend>Costs to recover</legend>
        <Entries list="cost" label="Add a cost" offered={components}>
          {(id) => <CostFields id={id} />}
        </Entries>
      </fieldset>
      <fieldset aria-busy={accounts.busy}>
        <legend>Balances to settle</legend>
        <Entries list="amortize" label="Add a balance" offered={balances}>
          {(id) => <BalanceFields id={id} />}
        </Entries>
        {accounts.problem && <small>{inWords(accounts.problem)}</small>}
      </fieldset>
      <TheRest undecided={undecided} />
      <MoreFields isSet={form.isRestSet() || request.isRestSet()}>
        {form.fields('title dockets until decimals limit.percent limit.revenue')}
        {request.rest()}
        {Object.entries(GROUPS).map(([key, legend]) => (
          <FieldGroup key={key} legend={legend}>
            {form.fields(
              Object.keys(HEADING)
                .filter((it) => it.startsWith(`${key}.`))
                .join(' '),
            )}
          </FieldGroup>
        ))}
        {children}
      </MoreFields>
    </Toolbar>
  );
}
