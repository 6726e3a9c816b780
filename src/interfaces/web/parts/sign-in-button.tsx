import type { VNode } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { asProblem } from '../problem';
import { sessionOf, useSession } from '../session';
import { keepToken, token } from '../token';
import { Dialog } from './dialog';

const UNKNOWN_TOKEN = 'The server does not know that token. A link lasts only until the server is restarted.';

function SignInDialog({ onClose }: { onClose: () => void }): VNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const session = useSession();
  const [complaint, setComplaint] = useState(token.value === '' ? '' : UNKNOWN_TOKEN);
  const signIn = async (): Promise<void> => {
    const typed = (input.current?.value ?? '').trim().replace(/^http.*#token=/, '');
    const { by } = await sessionOf(typed).send();
    if (by === null) {
      setComplaint(UNKNOWN_TOKEN);
      return;
    }
    keepToken(typed);
    session.retry();
    onClose();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
    signIn().catch((error: unknown) => setComplaint(asProblem(error).message));
  };
  return (
    <Dialog title="Sign in" onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <div class="field">
          <label for={id}>Token</label>
          <input id={id} ref={input} type="password" autocomplete="off" aria-describedby={`${id}-hint`} />
          <small id={`${id}-hint`}>Your own token, or the link that the server printed when it started.</small>
        </div>
        {complaint && (
          <p class="fault" role="alert">
            {complaint}
          </p>
        )}
        <div class="actions">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button class="primary">Sign in</button>
        </div>
      </form>
    </Dialog>
  );
}

export function SignInButton({ class: style }: { class: string }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" class={style} onClick={() => setIsOpen(true)}>
        Sign in
      </button>
      {isOpen && <SignInDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}
