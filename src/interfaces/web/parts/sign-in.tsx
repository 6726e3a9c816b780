import { createContext, type VNode } from 'preact';
import { useContext, useId, useRef, useState } from 'preact/hooks';
import type { Session } from '../../http/page.controller';
import { reach, type Request } from '../api';
import { asProblem, Problem } from '../problem';
import { authorization, keepToken, token } from '../token';
import type { Asked } from '../use-answer';
import { Dialog } from './dialog';
import { Button } from './fields';
import { Alert } from './layout';

const UNKNOWN_TOKEN = 'The server does not know that token. A link lasts only until the server is restarted.';

export function askSession(key: string): Request<Session> {
  const headers = authorization(key);
  return { key, send: async (signal) => (await reach('session', { headers, signal })).json() as Promise<Session> };
}

export const SessionContext = createContext<Asked<Session> | undefined>(undefined);

/** Whether the server takes writes, and as whom this tab would make them. */
export const useSession = (): Asked<Session> => useContext(SessionContext) as Asked<Session>;

function SignInDialog({ onClose }: { onClose: () => void }): VNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const session = useSession();
  const [complaint, setComplaint] = useState(token.value === '' ? '' : UNKNOWN_TOKEN);
  const signIn = async (): Promise<void> => {
    const typed = (input.current?.value ?? '').trim().replace(/^http.*#token=/, '');
    if ((await askSession(typed).send()).by === null) throw new Problem(UNKNOWN_TOKEN);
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
        {complaint && <Alert>{complaint}</Alert>}
        <div class="actions">
          <Button text="Cancel" onClick={onClose} />
          <button class="primary">Sign in</button>
        </div>
      </form>
    </Dialog>
  );
}

export function SignInButton({ look }: { look: 'link' | 'primary' }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button look={look} text="Sign in" onClick={() => setIsOpen(true)} />
      {isOpen && <SignInDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}

/** For the masthead. A read-only server has nobody to sign in. */
export function Account(): VNode | null {
  const { answer } = useSession();
  if (!answer || answer.readOnly) return null;
  if (answer.by === null) return <SignInButton look="link" />;
  return (
    <p class="account">
      <span>{answer.by}</span>
      <Button look="link" text="Sign out" onClick={() => keepToken('')} />
    </p>
  );
}
