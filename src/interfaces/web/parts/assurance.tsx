import type { VNode } from 'preact';
import type { Warning } from '../answers';
import { warningText } from '../messages';
import { titled } from '../words';

const LEADING = ['stale', 'proposed', 'reported', 'partial'];

/** A certainty, a filing's status, a severity or a verdict. The word carries the meaning; the colour only helps. */
export function Badge({ of }: { of: string }): VNode {
  return <span class={`badge ${of}`}>{of === 'stale' ? 'STALE' : of.charAt(0).toUpperCase() + of.slice(1)}</span>;
}

/** What must be read before any figure. */
export function Cautions({ warnings }: { warnings: readonly Warning[] }): VNode {
  const leading = LEADING.flatMap((code) => warnings.filter((warning) => warning.code === code));
  return (
    <>
      {leading.map(({ code, message, field }) => (
        <p key={message} class={`caution ${code}`} role={code === 'stale' ? 'alert' : undefined}>
          <Badge of={code} /> <span>{warningText({ code, message, field })}</span>
        </p>
      ))}
    </>
  );
}

/** The warnings that `Cautions` doesn't show. */
export function Notes({ warnings }: { warnings: readonly Warning[] }): VNode | null {
  const rest = warnings.filter(({ code }) => !LEADING.includes(code));
  if (rest.length === 0) return null;
  return (
    <ul class="notes" aria-label="Notes">
      {rest.map(({ code, message, field }) => (
        <li key={message}>
          <strong>{titled(code)}.</strong> {warningText({ code, message, field })}
        </li>
      ))}
    </ul>
  );
}
