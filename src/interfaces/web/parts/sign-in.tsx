import type { ComponentChildren, VNode } from 'preact';
import { useSession } from '../session';
import { keepToken } from '../token';
import { SignInButton } from './sign-in-button';
import { Answered } from './states';

/** For the masthead. A read-only server has nobody to sign in. */
export function Account(): VNode | null {
  const { answer } = useSession();
  if (!answer || answer.readOnly) return null;
  if (answer.by === null) return <SignInButton class="link" />;
  return (
    <p class="account">
      <span>{answer.by}</span>
      <button type="button" class="link" onClick={() => keepToken('')}>
        Sign out
      </button>
    </p>
  );
}

/** Draws its children only for a reader who may write. A dry run needs that too. */
export function SignedIn({ children }: { children: ComponentChildren }): VNode {
  return (
    <Answered asked={useSession()} steady>
      {({ readOnly, by }) => {
        if (by !== null) return children;
        return (
          <div class="hindsight">
            {readOnly ? (
              <>
                This server is read-only. To record anything, start it with <code>ratebook serve --write</code> and open
                the link that it prints.
              </>
            ) : (
              <>
                <SignInButton class="link" /> to check and record this.
              </>
            )}
          </div>
        );
      }}
    </Answered>
  );
}
