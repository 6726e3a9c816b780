import type { VNode } from 'preact';
import type { Draft } from '../../answers';
import { Shortened } from '../../parts/layout';
import { titled } from '../../words';

/** What the draft left out. What spoils a charge comes before a price that merely stands in the text. */
export function Unread({ problems, show }: { problems: Draft['problems']; show?: (line: number) => void }): VNode {
  return (
    <Shortened rows={problems.toSorted((a, b) => Number(a.charge === null) - Number(b.charge === null))}>
      {(rows) => (
        <ul class="notes unread" aria-label="Not read">
          {rows.map(({ class: code, charge, line, reason }, at) => (
            <li key={at}>
              {(code ?? charge) && (
                <strong>{[code && `Class ${code}`, charge && titled(charge)].filter(Boolean).join(', ')}.</strong>
              )}{' '}
              {reason}{' '}
              {line !== null &&
                (show ? (
                  <button type="button" class="link" onClick={() => show(line)}>
                    Line {line}
                  </button>
                ) : (
                  `Line ${line}.`
                ))}
            </li>
          ))}
        </ul>
      )}
    </Shortened>
  );
}
