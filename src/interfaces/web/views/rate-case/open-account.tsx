import type { VNode } from 'preact';
import type { InputDeclaration } from '../../../../features/declarations';
import { declaration } from '../../declarations';
import { faultText } from '../../messages';
import { Toolbar } from '../../parts/controls';
import { FieldGroup, MoreFields, useForm } from '../../parts/form';
import { Empty } from '../../parts/states';
import { componentName, usePlace } from '../../place';
import { Problem } from '../../problem';
import { go } from '../../route';
import { SaveFiling } from './save';

const HEADING = ['proposal.filing', 'proposal.effective', 'proposal.sheet', 'proposal.revision'];

const INPUTS = {
  ...declaration('accounts').fileKeys.account,
  ...Object.fromEntries(HEADING.map((key) => [key, declaration('allocate').inputs[key] as InputDeclaration])),
};

/** An account is a rule of the tariff, so a filing opens it. */
export function OpenAccount(): VNode {
  const place = usePlace();
  const { route, api, today, components } = place;
  const choices = [
    ['', 'Choose…'] as const,
    ...components.map(({ component }) => [component, componentName(place, component)] as const),
  ];
  const form = useForm<'accounts'>(INPUTS, {
    name: { wide: true },
    component: { wide: true, choices },
    tracks: { wide: true, choices },
    'proposal.filing': { param: 'number', usual: 'account-1' },
    'proposal.effective': { usual: today },
    'proposal.sheet': { usual: 'unknown' },
    'proposal.revision': { usual: 'unknown' },
  });
  const { proposal, ...terms } = form.values as Record<string, string> & { proposal: Record<string, string> };
  const { filing = '', effective = today, sheet: number, revision } = proposal;
  const id =
    terms.name
      ?.toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? terms.component;
  const changes = [{ kind: 'deferral-amortization', sheet: { number, revision }, rule: 'account', id, with: terms }];
  const heading = {
    format: 1,
    book: api.book,
    filing,
    title: `Open the account ${terms.name}`,
    issued: [today, effective].sort()[0],
    effective,
  };
  const reword = (problem: Problem): Problem => {
    const lines = problem.faults.map(
      (it) => `${form.labels[it.field?.split('.').at(-1) ?? ''] ?? 'The account'}: ${faultText(it, place)}`,
    );
    return lines.length > 0 ? new Problem(lines.join('\n'), problem.status) : problem;
  };
  return (
    <div class="calculator long">
      <Toolbar upright>
        {form.fields('name component balance interest term-months')}
        <FieldGroup legend="The filing that opens it">{form.fields(HEADING.join(' '))}</FieldGroup>
        <MoreFields isSet={form.isRestSet()}>{form.rest()}</MoreFields>
        <a href={route.to('accounts')}>Back to the accounts</a>
      </Toolbar>
      {terms.name && terms.component && terms.balance ? (
        <div class="stack">
          <SaveFiling
            file={{ name: `${filing}.json`, text: JSON.stringify({ ...heading, changes }, null, 2) }}
            action="Open the account"
            question={`Open the account ${terms.name}?`}
            reword={reword}
            onDone={() => go(route.to('accounts', { account: id, on: [today, effective].sort()[1] }))}
          >
            <p>It is recorded as filing {filing}, and changes no rate.</p>
          </SaveFiling>
        </div>
      ) : (
        <Empty title="Open an account">
          Give its name, the component that amortizes it, and its balance. A balance that is owed to customers is
          negative.
        </Empty>
      )}
    </div>
  );
}
