import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { pgaReport } from '../../../features/rate-case/pga/report';
import { inWords } from '../messages';
import { Toolbar } from '../parts/controls';
import { FieldGroup, hide, MoreFields, useForm } from '../parts/form';
import { Empty } from '../parts/states';
import { componentChoices, usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { counted } from '../words';
import { useCaseInputs } from './rate-case/forecast';
import { DownloadFile, formFile, inFormWords, Worked } from './rate-case/form-file';
import { entryFields, TheRest, usePgaForm } from './rate-case/pga-form';
import { Proposal } from './rate-case/proposal';

export default function PgaView(): VNode {
  const { route, today } = usePlace();
  const inputs = useCaseInputs();
  const { api, values } = inputs;
  usePinned(route, { issued: today });
  const [form, request] = [usePgaForm(), useForm('pga', hide('file determinants without'))];
  const file = formFile(`${form.value('filing')}-input.json`, form.input);
  const isReady = values.determinants && route.get('effective');
  const asked = useAnswer(isReady && api.ask('pga', { ...request.values, ...values, file }));
  // The list stays while the next answer loads, so that the form does not jump under the pointer.
  const undecided = useRef<readonly string[]>([]);
  const isUnlisted = asked.problem?.code === 'not-listed';
  if (isUnlisted || (!asked.busy && !asked.problem))
    undecided.current = asked.problem?.faults.flatMap(({ field }) => field ?? []) ?? [];
  const [catalog, accounts] = [
    useAnswer(api.ask('catalog')),
    useAnswer(api.ask('accounts', { on: route.get('effective') })),
  ];
  const components = (catalog.answer?.components ?? []).toSorted(
    (a, b) => Number(b.role === 'gas-cost') - Number(a.role === 'gas-cost'),
  );
  const balances = [...new Map(accounts.answer?.accounts.map(({ account, name }) => [account, name]))];
  return (
    <div class="calculator" aria-busy={catalog.busy || accounts.busy}>
      <Toolbar look="upright">
        {inputs.fields}
        {form.fields('filing revenue-sensitive issued effective', asked.problem)}
        <FieldGroup legend="Costs to recover">
          {entryFields(form, 'cost', 'Add a cost', componentChoices({ components }))}
        </FieldGroup>
        <FieldGroup legend="Balances to settle">
          {entryFields(form, 'amortize', 'Add a balance', balances)}
          {accounts.problem && <small>{inWords(accounts.problem)}</small>}
        </FieldGroup>
        <TheRest undecided={undecided.current} />
        <MoreFields isSet={form.isRestSet() || request.isRestSet()}>
          <FieldGroup legend="Earnings test">{form.rest(undefined, 'earnings.')}</FieldGroup>
          <FieldGroup legend="Tax on the change in revenue">{form.rest(undefined, 'cat.')}</FieldGroup>
          <FieldGroup legend="The rest of the filing">{[form.rest(), request.rest()]}</FieldGroup>
          <DownloadFile text="Download the form as an input file" file={file} />
        </MoreFields>
      </Toolbar>
      {!isReady ? (
        <Empty title="Build the year's gas cost filing">
          Choose {!values.determinants && 'a forecast and '}the effective date. Then add the costs to recover and the
          balances to settle.
        </Empty>
      ) : isUnlisted ? (
        <Empty title={`${counted(undecided.current.length, 'item')} still to settle`}>
          They run out before the new rates start. Add each as a cost or a balance, or say under “What else runs out”
          whether to keep it or end it.
        </Empty>
      ) : (
        <Worked asked={asked} {...inFormWords(file, form.labels)}>
          {(it) => (
            <Proposal
              inputs={inputs}
              filing={it.filing}
              file={it.proposal}
              worked={it}
              report={pgaReport}
              isOutdated={asked.busy}
            />
          )}
        </Worked>
      )}
    </div>
  );
}
