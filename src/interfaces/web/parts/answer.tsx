import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Fault } from '../../../../events/values/error';
import type { Answers, OperationName } from '../../../features/operations';
import type { Report } from '../../../reports/report';
import { ask, type Fields } from '../api';
import { latestDay } from '../book';
import { inWords, type Labels } from '../messages';
import type { Problem } from '../problem';
import { cleared, CUTOFFS, route, WHOLE_BOOK } from '../route';
import { type Asked, pending, type Unasked, useRequest } from '../use-request';
import { counted, phrase } from '../words';
import { Button, EstimateLink, type Note, NoteList } from './layout';
import { ReportView } from './report';
import type { Slots } from './report-text';
import { SignInButton } from './sign-in';

const PATIENCE_MS = 2000;

/** The question is sound, and the record lacks something that it needs. */
const GAPS: Labels = {
  'no-rates': 'No rates on record',
  'unknown-rate': 'A rate that this needs is not on record',
  'stale-rate': 'Newer rates were due, and are not on record',
  'needs-demand': 'A demand figure is needed',
};

const TITLES: Labels = {
  ...GAPS,
  'no-book': 'No such book',
  'unknown-class': 'No such class',
  'unknown-filing': 'No such filing',
  'invalid-decision': 'That cannot be decided',
  'stale-version': 'Someone has corrected this filing since you began',
  'no-proposal': 'No such proposal',
};

export function useAnswer<Name extends OperationName>(name: Name, given: Fields<Name> | Unasked): Asked<Answers[Name]> {
  return useRequest(given && ask(name, given));
}

/** How a view would have its refusals worded. */
export interface Refusal {
  /** A way out. */
  readonly remedy?: ComponentChildren;
  readonly labels?: Labels;
  /** Where in the view a fault is, if it is in a file that the page made and nobody saw. */
  readonly where?: (fault: Fault) => string | false | undefined;
}

function failure(problem: Problem, retry: () => void, { remedy, labels, where }: Refusal): VNode {
  const { status, code, faults, isRefusal } = problem;
  if (status === 401) {
    return (
      <div class="state">
        <h2>This needs a token</h2>
        <p>The server does not show it to the public.</p>
        <SignInButton look="primary" />
      </div>
    );
  }
  const place = (it: Fault): string => where?.(it) || phrase([it.file, it.line && `line ${it.line}`], ', ');
  const listed = where ? faults.map((it): Note => [`${place(it)}:`, inWords(it, labels)]) : [];
  const title = isRefusal ? 'That cannot be answered' : 'No answer from the ledger';
  return (
    <div class={`state ${code in GAPS ? 'gap' : 'failure'}`} role="alert">
      <h2>{TITLES[code] ?? (listed.length > 0 ? `${counted(listed.length, 'fault')} to mend` : title)}</h2>
      {listed.length > 0 ? <NoteList label="Faults" notes={listed} /> : <p>{inWords(problem, labels)}</p>}
      {code === 'stale-rate' && <EstimateLink />}
      {isRefusal ? remedy && <p>{remedy}</p> : <Button text="Try again" onClick={retry} />}
    </div>
  );
}

/** How an answer is drawn: by its report, and then by whatever the view adds. */
export interface Showing<T> extends Refusal {
  readonly report?: (answer: T) => Report;
  readonly slots?: Slots;
  readonly children?: (answer: T) => ComponentChildren;
}

export interface AnsweredProps<T> extends Showing<T> {
  readonly asked: Asked<T>;
  /** Not faded while the next answer loads, since it holds the fields that are being typed in. */
  readonly steady?: boolean;
}

/** Whether what is drawn here rests on the answer to an earlier question. */
export const IsOutdated = createContext(false);

/** An answer, or why there is none yet. */
export function Answered<T>({ asked, report, slots, children, steady, ...refusal }: AnsweredProps<T>): VNode {
  const { answer, problem, busy, retry } = asked;
  return (
    <IsOutdated.Provider value={useContext(IsOutdated) || (busy && !steady)}>
      <div class={steady ? 'stack' : 'stack fades'} aria-busy={busy}>
        {problem && failure(problem, retry, refusal)}
        {answer !== undefined && [report && <ReportView report={report(answer)} slots={slots} />, children?.(answer)]}
        {answer === undefined && busy && (
          <p class="state loading" role="status">
            Loading…
          </p>
        )}
      </div>
    </IsOutdated.Provider>
  );
}

/** A link to this view with nothing left in its address that could be refused. */
export function Afresh({ children }: { children: string }): VNode {
  const [hasRates, hasAnyRates] = [{}, WHOLE_BOOK].map((knowledge) =>
    useAnswer('classes', { ...knowledge, classes: route.get('class') }).answer?.classes.some(latestDay),
  );
  const dropped = ['on', 'option', ...(hasRates ? [] : CUTOFFS), ...(hasRates || hasAnyRates ? [] : ['class'])];
  return <a href={route.to(route.view(), cleared(dropped))}>{children}</a>;
}

/** It is busy while any request is under way, and says so once one has taken long. */
export function Waiting(): ComponentChildren {
  const [oldest] = pending.value;
  const [slow, setSlow] = useState<object>();
  useEffect(() => {
    const timer = setTimeout(() => setSlow(oldest), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [oldest]);
  const notice = (
    <p class="waiting" role="status">
      Loading is taking longer than usual.
      <Button text="Try again" onClick={() => pending.value.forEach(({ retry }) => retry())} />
    </p>
  );
  // The notice stands outside what is busy, or a screen reader would hold it back.
  return [<div aria-busy={oldest !== undefined} />, oldest !== undefined && oldest === slow && notice];
}
