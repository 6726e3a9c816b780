import type { ComponentChildren, VNode } from 'preact';
import type { Fault } from '../../../../events/values/error';
import { inWords, type Labels } from '../messages';
import { usePlace } from '../place';
import type { Problem } from '../problem';
import { type Asked, slowRequests } from '../use-answer';
import { counted, phrase } from '../words';
import { Button } from './fields';
import { NoteList } from './layout';
import { SignInButton } from './sign-in';

/** The question is sound, and the record lacks something that it needs. */
const GAPS: Readonly<Record<string, string>> = {
  'no-rates': 'No rates on record',
  'unknown-rate': 'A rate that this needs is not on record',
  'stale-rate': 'Newer rates were due, and are not on record',
  'needs-demand': 'A demand figure is needed',
};

const TITLES: Readonly<Record<string, string>> = {
  ...GAPS,
  'no-book': 'No such book',
  'unknown-class': 'No such class',
  'unknown-filing': 'No such filing',
  'invalid-decision': 'That cannot be decided',
  'stale-version': 'Someone has corrected this filing since you began',
  'no-proposal': 'No such proposal',
};

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="state">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

/** Asks the same question again, with the last rates on record in place of the missing ones. */
export function EstimateLink(): VNode | false {
  const { route } = usePlace();
  return (
    !route.get('allowStale') && (
      <p>
        <a href={route.with({ allowStale: 'true' })}>Show an estimate</a>
      </p>
    )
  );
}

/** How a view would have its refusals worded. */
export interface Refusal {
  /** A way out. */
  readonly remedy?: ComponentChildren;
  readonly labels?: Labels;
  /** Where in the view a fault is, if it is in a file that the page made and nobody saw. */
  readonly where?: (fault: Fault) => string | false | undefined;
}

function Failure({ problem, retry, remedy, labels, where }: Refusal & { problem: Problem; retry: () => void }): VNode {
  const { status, code, faults, isRefusal } = problem;
  const place = usePlace();
  if (status === 401) {
    return (
      <div class="state">
        <h2>This needs a token</h2>
        <p>The server does not show it to the public.</p>
        <SignInButton look="primary" />
      </div>
    );
  }
  const listed = (where ? faults : []).map((it): [string, string] => [
    `${where?.(it) || phrase([it.file, it.line && `line ${it.line}`], ', ')}:`,
    inWords({ ...it, message: it.reason }, place, labels),
  ]);
  const title = isRefusal ? 'That cannot be answered' : 'No answer from the ledger';
  return (
    <div class={`state ${code in GAPS ? 'gap' : 'failure'}`} role="alert">
      <h2>{TITLES[code] ?? (listed.length > 0 ? `${counted(listed.length, 'fault')} to mend` : title)}</h2>
      {listed.length > 0 ? <NoteList label="Faults" notes={listed} /> : <p>{inWords(problem, place, labels)}</p>}
      {code === 'stale-rate' && <EstimateLink />}
      {isRefusal ? remedy && <p>{remedy}</p> : <Button text="Try again" onClick={retry} />}
    </div>
  );
}

export interface AnsweredProps<T> extends Refusal {
  readonly asked: Asked<T>;
  readonly children?: (answer: T) => ComponentChildren;
  /** Not faded while the next answer loads, since it holds the fields that are being typed in. */
  readonly steady?: boolean;
}

/** An answer, or why there is none yet. */
export function Answered<T>({ asked, children, steady, ...refusal }: AnsweredProps<T>): VNode {
  const { answer, problem, busy, retry } = asked;
  return (
    <div class={steady ? 'stack' : 'stack fades'} aria-busy={busy}>
      {problem && <Failure {...{ ...refusal, problem, retry }} />}
      {answer !== undefined && children?.(answer)}
      {answer === undefined && busy && (
        <p class="state loading" role="status">
          Loading…
        </p>
      )}
    </div>
  );
}

/** Shown once for all the requests that are taking long. */
export function Waiting(): VNode | null {
  const retries = slowRequests.use();
  if (retries.length === 0) return null;
  return (
    <p class="waiting" role="status">
      Loading is taking longer than usual.
      <Button text="Try again" onClick={() => retries.forEach((retry) => retry())} />
    </p>
  );
}
