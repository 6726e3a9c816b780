import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Fault } from '../../../../../events/values/error';
import { inWords } from '../../messages';
import { Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import { componentName, usePlace } from '../../place';
import { change, cleared, currentRoute } from '../../route';
import { useAnswer } from '../../use-answer';
import { bookUnit, compareNames, titled, unit, usageUnit } from '../../words';
import { ForecastField, LABELS, METHODS, More, useBound, useCaseInputs } from './forecast';
import { keyOf, keysOf, USUAL_NUMBER } from './pga-input';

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

function CostFields({ id }: { id: string }): VNode {
  const bound = useBound();
  const { route } = usePlace();
  const [hasMore] = useState(() => keysOf(route, 'cost', id).some((name) => !/\/(amount|rate)$/.test(name)));
  const bind = (key: string): ReturnType<typeof bound> => bound(keyOf('cost', id, key));
  const entry = (key: string, label: string): VNode => <Entry type="text" label={label} {...bind(key)} />;
  return (
    <>
      {entry('amount', 'Amount a year')}
      {entry('rate', `Or the cost ${unit(bookUnit())}`)}
      <details open={hasMore}>
        <summary>Purchases, winter, interruptible and peak</summary>
        <div class="fields">
          <Purchases {...bind('purchases')} />
          {entry('lost-gas', 'Lost gas (%)')}
          {entry('lost-gas-cap', 'Its cap (%)')}
          {entry('classes', 'Only these classes')}
          {entry('winter.rate', `Winter cost ${unit(bookUnit())}`)}
          {entry('winter.amount', 'Or the winter amount')}
          {entry('winter.therms', `Over these ${usageUnit()}`)}
          {entry('interruptible.classes', 'Interruptible classes')}
          {entry('interruptible.amount', 'Their amount a year')}
          {entry('interruptible.rate', `Or their cost ${unit(bookUnit())}`)}
          {entry('peak.amount', 'Peak amount a year')}
          {entry('peak.demand', 'Peak demand a month')}
          {entry('peak.rate', 'Or the peak rate')}
        </div>
      </details>
    </>
  );
}

function BalanceFields({ id }: { id: string }): VNode {
  const bound = useBound();
  return (
    <>
      <Entry
        type="text"
        label="Balance"
        hint="By default, as last posted"
        {...bound(keyOf('amortize', id, 'balance'))}
      />
      <Entry type="figure" label="Years" {...bound(keyOf('amortize', id, 'years'), '1')} />
      <Choice wide label="Method" choices={METHODS} {...bound(keyOf('amortize', id, 'method'), 'equal-cent')} />
      <Entry type="text" label="Only these classes" {...bound(keyOf('amortize', id, 'classes'))} />
    </>
  );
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
    change({ ...cleared(keysOf(route, list, id)), [list]: chosen.filter((each) => each !== id) });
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
  const bind = useBound();
  const catalog = useAnswer(api.get('catalog'));
  const accounts = useAnswer(api.get('accounts', { on: place.route.get('effective') }));
  const components = (catalog.answer?.components ?? [])
    .toSorted((a, b) => Number(b.role === 'gas-cost') - Number(a.role === 'gas-cost'))
    .map(({ component }) => [component, componentName(place, component)] as const);
  const balances = [...new Map(accounts.answer?.accounts.map(({ account, name }) => [account, name]))];
  return (
    <Toolbar upright>
      <ForecastField />
      <Entry type="text" label={LABELS.filing} {...bind('number', USUAL_NUMBER)} />
      <Entry type="figure" label={LABELS.revenueSensitive} {...bind('revenueSensitive')} />
      <Entry type="date" label={LABELS.issued} {...bind('issued')} />
      <Entry type="date" optional label={LABELS.effective} {...bind('effective')} />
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
      <More names={['title', 'dockets', 'until', 'decimals']}>
        <Entry wide type="text" label="Title" {...bind('title')} />
        <Entry type="text" label="Dockets" {...bind('dockets')} />
        <Entry type="date" optional label={LABELS.until} {...bind('until')} />
        <Entry type="figure" label="Decimals" {...bind('decimals', '5')} />

        {children}
      </More>
    </Toolbar>
  );
}
