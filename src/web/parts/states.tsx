import type { ComponentChildren, VNode } from 'preact';
import type { Problem } from '../api';
import type { Asked } from '../use-answer';
import { titled } from '../words';

const TITLES: Readonly<Record<string, string>> = {
  'no-rates': 'No rates on record',
  'unknown-rate': 'A rate that this needs is not on record',
  'needs-demand': 'A demand figure is needed',
  'no-book': 'No such book',
  'unknown-class': 'No such class',
  'no-proposal': 'No such proposal',
};

const FILE_FLAGS = /(?<!\S)--(class|from|to|unit|therm-factor|sheet|reads|dates|date-order|decimal)\b/g;

/** The services' messages name the command line's flags; here, the same choices are fields. */
export function inPageWords(message: string): string {
  return message
    .replace('add --include-proposed', 'choose “Include proposals”')
    .replace('add --known-on with', 'set “Known on” to')
    .replace('Add --month-end', 'Choose “Billed at month end”')
    .replace(/with --without \S+\./, 'under “Leave out”.')
    .replace(FILE_FLAGS, (_, name: string) => `“${titled(name)}”`);
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="state">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

function Failure(props: { problem: Problem; retry: () => void; remedy: ComponentChildren }): VNode {
  const { status, code, message } = props.problem;
  const isOutage = status === 0 || status >= 500;
  const isGap = code === 'no-rates' || code === 'unknown-rate' || code === 'needs-demand';
  return (
    <div class={`state ${isGap ? 'gap' : 'failure'}`} role="alert">
      <h2>{TITLES[code] ?? (isOutage ? 'No answer from the ledger' : 'That cannot be answered')}</h2>
      <p>{inPageWords(message)}</p>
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
  /** Not faded while the next answer loads, since it holds the fields that are being typed in. */
  readonly steady?: boolean;
}

/** An answer, or why there is none yet. */
export function Answered<T>({ asked, children, remedy, steady }: AnsweredProps<T>): VNode {
  const { answer, problem, busy, retry } = asked;
  return (
    <div class={steady ? 'stack' : 'stack fades'} aria-busy={busy}>
      {problem && <Failure problem={problem} retry={retry} remedy={remedy} />}
      {answer !== undefined && children(answer)}
      {answer === undefined && busy && (
        <p class="state loading" role="status">
          Loading…
        </p>
      )}
    </div>
  );
}
