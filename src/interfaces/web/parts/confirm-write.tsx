import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Request } from '../api';
import { refreshBooks } from '../books';
import { inWords } from '../messages';
import { usePlace } from '../place';
import { asProblem } from '../problem';
import { useSession } from '../session';
import { Dialog } from './dialog';
import { SignedIn } from './sign-in';

interface ConfirmWriteProps<T> {
  /** The button's text, such as "Record". */
  readonly action: string;
  /** Such as "Record filing 21-10?" */
  readonly question: string;
  /** From `api.write`. With none, the button is disabled. */
  readonly write: Request<T> | undefined;
  /** Called once the page knows the book's new position. */
  readonly onDone: (answer: T) => void;
  /** What the write will do, in a sentence or two. */
  readonly children?: ComponentChildren;
}

function Confirmation<T>(props: ConfirmWriteProps<T> & { onClose: () => void }): VNode {
  const { action, question, write, onDone, onClose, children } = props;
  const [session, place] = [useSession(), usePlace()];
  const [{ busy, complaint }, setState] = useState({ busy: false, complaint: '' });
  const isSending = useRef(false);
  const confirm = async (): Promise<void> => {
    if (!write || isSending.current) return;
    isSending.current = true;
    setState({ busy: true, complaint: '' });
    try {
      const answer = await write.send();
      await refreshBooks().catch(() => undefined);
      onClose();
      onDone(answer);
    } catch (error) {
      const problem = asProblem(error);
      const { status } = problem;
      if (status === 401) session.retry();
      const doubt = status === 0 || status >= 500 ? ' It may have been recorded: look before you try again.' : '';
      setState({ busy: false, complaint: inWords(problem, place) + doubt });
    } finally {
      isSending.current = false;
    }
  };
  return (
    <Dialog title={question} onClose={onClose}>
      {children}
      <p class="aside">
        It will be recorded by {session.answer?.by}. What is recorded can be corrected later, but never erased.
      </p>
      {complaint && (
        <p class="fault" role="alert">
          {complaint}
        </p>
      )}
      <div class="actions" aria-busy={busy}>
        <button type="button" disabled={busy} onClick={onClose}>
          Cancel
        </button>
        <button type="button" class="primary" disabled={busy || !write} onClick={() => void confirm()}>
          {action}
        </button>
      </div>
    </Dialog>
  );
}

/** The only way in which the page writes: a button, and a question before anything is sent. */
export function ConfirmWrite<T>(props: ConfirmWriteProps<T>): VNode {
  const [isOpen, setIsOpen] = useState(false);
  const open = (): void => {
    // The write would have the last good date, and not the one that the field shows.
    const mistyped = document.querySelector<HTMLInputElement>('.date [type=text]:invalid');
    if (mistyped) mistyped.reportValidity();
    else setIsOpen(true);
  };
  return (
    <SignedIn>
      <div>
        <button type="button" class="primary" disabled={!props.write} onClick={open}>
          {props.action}…
        </button>
        {isOpen && <Confirmation {...props} onClose={() => setIsOpen(false)} />}
      </div>
    </SignedIn>
  );
}
