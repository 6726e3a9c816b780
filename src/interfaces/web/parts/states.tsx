import type { ComponentChildren, VNode } from 'preact';
import { inWords, type Labels } from '../messages';
import { usePlace } from '../place';
import type { Problem } from '../problem';
import { type Asked, slowRequests } from '../use-answer';
import { SignInButton } from './sign-in-button';

const TITLES: Readonly<Record<string, string>> = {
  'no-rates': 'No rates on record',
  'unknown-rate': 'A rate that this needs is not on record',
  'stale-rate': 'Newer rates were due, and are not on record',
  'needs-demand': 'A demand figure is needed',
  'no-book': 'No such book',
  'unknown-class': 'No such class',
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
export function EstimateLink(): VNode | null {
  const { route } = usePlace();
  return route.get('allowStale') === 'true' ? null : (
    <p>
      <a href={route.with({ allowStale: 'true' })}>Show an estimate</a>
    </p>
  );
}

export function Failure(props: {
  problem: Problem;
  retry: () => void;
  remedy?: ComponentChildren;
  labels?: Labels;
}): VNode {
  const { status, code } = props.problem;
  const place = usePlace();
  if (status === 401) {
    return (
      <div class="state">
        <h2>This needs a token</h2>
        <p>The server does not show it to the public.</p>
        <SignInButton class="primary" />
      </div>
    );
  }
  const message = inWords(props.problem, place, props.labels);
  const isOutage = status === 0 || status >= 500;
  const isGap = ['no-rates', 'unknown-rate', 'stale-rate', 'needs-demand'].includes(code);
  return (
    <div class={`state ${isGap ? 'gap' : 'failure'}`} role="alert">
      <h2>{TITLES[code] ?? (isOutage ? 'No answer from the ledger' : 'That cannot be answered')}</h2>
      <p>{message}</p>
      {code === 'stale-rate' && <EstimateLink />}
      {isOutage ? (
        <button type="button" onClick={props.retry}>
          Try again
        </button>
      ) : (
        props.remedy && <p>{props.remedy}</p>
      )}
    </div>
  );
}

interface AnsweredProps<T> {
  readonly asked: Asked<T>;
  readonly children: (answer: T) => ComponentChildren;
  /** A way out, offered when the question is refused. */
  readonly remedy?: ComponentChildren;
  readonly labels?: Labels;
  /** Not faded while the next answer loads, since it holds the fields that are being typed in. */
  readonly steady?: boolean;
}

/** An answer, or why there is none yet. */
export function Answered<T>({ asked, children, remedy, labels, steady }: AnsweredProps<T>): VNode {
  const { answer, problem, busy, retry } = asked;
  return (
    <div class={steady ? 'stack' : 'stack fades'} aria-busy={busy}>
      {problem && <Failure {...{ problem, retry, remedy, labels }} />}
      {answer !== undefined && children(answer)}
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
      <button type="button" onClick={() => retries.forEach((retry) => retry())}>
        Try again
      </button>
    </p>
  );
}
