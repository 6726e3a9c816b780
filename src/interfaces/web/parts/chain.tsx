import type { VNode } from 'preact';
import type { BookApi } from '../api';
import { Badge } from './assurance';
import { Answered } from './states';
import { useAnswer } from '../use-answer';
import { counted } from '../words';

/** The whole book is verified, whatever date or position is being looked at. */
export function Chain({ api }: { api: BookApi }): VNode {
  const asked = useAnswer(api.knowing().get('verify'));
  return (
    <Answered asked={asked}>
      {({ ok, events, head, problems }) => (
        <section class="card">
          <header>
            <h2>The hash chain</h2>
            <p>
              <Badge of={ok ? 'intact' : 'broken'} /> {counted(events, 'event')} verified
            </p>
          </header>
          {problems.map(({ message }) => (
            <p key={message} class="caution broken" role="alert">
              {message}
            </p>
          ))}
          <p>
            <small>{ok ? 'Head' : 'Head of the part that holds'}</small>
            <code class="hash">{head}</code>
          </p>
          <p class="aside">
            Each event's hash covers all those before it. Keep this one, and <code>ratebook verify --head</code> will
            later show whether anything up to it was rewritten.
          </p>
        </section>
      )}
    </Answered>
  );
}
