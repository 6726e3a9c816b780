import type { VNode } from 'preact';
import { CAUTIONS } from '../../../reports/report';
import type { Warning } from '../answers';
import { warningText } from '../messages';
import { usePlace } from '../place';
import { titled } from '../words';

/** A certainty, a filing's status, a severity or a verdict. The word carries the meaning; the colour only helps. */
export function Badge({ of }: { of: string }): VNode {
  return <span class={`badge ${of}`}>{of === 'stale' ? 'STALE' : of.charAt(0).toUpperCase() + of.slice(1)}</span>;
}

/** What must be read before any figure. */
export function Cautions({ warnings }: { warnings: readonly Warning[] }): VNode {
  const place = usePlace();
  const leading = CAUTIONS.flatMap((code) => warnings.filter((warning) => warning.code === code));
  return (
    <>
      {leading.map(({ code, ...said }) => (
        <p key={said.message} class={`caution ${code}`} role={code === 'stale' ? 'alert' : undefined}>
          <Badge of={code} /> <span>{warningText({ code, ...said }, place)}</span>
        </p>
      ))}
    </>
  );
}

/** The warnings that `Cautions` doesn't show. */
export function Notes({ warnings }: { warnings: readonly Warning[] }): VNode | null {
  const place = usePlace();
  const rest = warnings.filter(({ code }) => !CAUTIONS.includes(code));
  if (rest.length === 0) return null;
  return (
    <ul class="notes" aria-label="Notes">
      {rest.map(({ code, ...said }) => (
        <li key={said.message}>
          <strong>{titled(code)}.</strong> {warningText({ code, ...said }, place)}
        </li>
      ))}
    </ul>
  );
}
