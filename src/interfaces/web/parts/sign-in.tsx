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

/** Heads a view that ends in a write, so that nobody learns it only once the work is done. */
export function ReadOnlyNotice(): VNode | null {
  if (!useSession().answer?.readOnly) return null;
  return (
    <p class="hindsight">
      This server is read-only, so you can try this but not record it. To record, start it with{' '}
      <code>ratebook serve --write</code> and open the link that it prints.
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
              'It cannot be checked or recorded on a read-only server.'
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
