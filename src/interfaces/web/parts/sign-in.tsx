import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { asProblem, Problem } from '../problem';
import { server, token } from '../session';
import { checkServer, readSession } from '../watch';
import { Field } from './fields';
import { Alert, Button, Dialog } from './layout';

const UNKNOWN_TOKEN = 'The server does not know that token. A link lasts only until the server is restarted.';
const HINT = 'Your own token, or the link that the server printed when it started.';

function SignInDialog({ onClose }: { onClose: () => void }): VNode {
  const typed = useSignal('');
  const [complaint, setComplaint] = useState(token.value === '' ? '' : UNKNOWN_TOKEN);
  const signIn = async (): Promise<void> => {
    const bearer = typed.value.replace(/^http.*#token=/, '');
    if ((await readSession(bearer)).by === null) throw new Problem(UNKNOWN_TOKEN);
    token.value = bearer;
    checkServer();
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
        <Field type="password" label="Token" hint={HINT} onChange={(it) => (typed.value = it)} />
        {complaint && <Alert>{complaint}</Alert>}
        <div class="actions">
          <Button text="Cancel" onClick={onClose} />
          <button class="primary">Sign in</button>
        </div>
      </form>
    </Dialog>
  );
}

export function SignInButton(props: { look: 'link' | 'primary' }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button {...props} text="Sign in" onClick={() => setIsOpen(true)} />
      {isOpen && <SignInDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}

/** For the masthead. A read-only server has nobody to sign in. */
export function Account(): VNode | null {
  if (!server.value || server.value.readOnly) return null;
  if (server.value.by === null) return <SignInButton look="link" />;
  return (
    <p class="account">
      <span>{server.value.by}</span>
      <Button look="link" text="Sign out" onClick={() => (token.value = '')} />
    </p>
  );
}
