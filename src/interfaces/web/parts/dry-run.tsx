import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { titled } from '../../../../events/values/text';
import type { FilingWarning } from '../../../features/audit';
import type { Warning } from '../answers';
import type { Request } from '../api';
import type { Labels } from '../messages';
import type { Problem } from '../problem';
import { useSession } from '../session';
import { type Asked, useAnswer } from '../use-answer';
import { Notes } from './assurance';
import { ConfirmWrite } from './confirm-write';
import { Tick } from './fields';
import { Shortened } from './layout';
import { SignedIn } from './sign-in';
import { Answered } from './states';

export const DRY_RUN = { dryRun: 'true' };

/** A dry run is asked as a write is, so only once someone has signed in. */
export function useDryRun<T>(request: Request<T> | undefined): Asked<T> {
  return useAnswer(useSession().answer?.by ? request : undefined);
}

/** The faults of the last dry run. They stay while the next one runs, so that no field moves from under the pointer. */
export function useFaults({ problem, busy }: Asked<unknown>): Problem['faults'] {
  const last = useRef<Problem['faults']>([]);
  if (!busy) last.current = problem?.faults ?? [];
  return last.current;
}

interface DryRunProps<T> {
  readonly asked: Asked<T>;
  readonly labels?: Labels;
  /** Shown in place of the refusal. */
  readonly failure?: ComponentChildren;
  readonly children: (answer: T) => ComponentChildren;
}

export function DryRun<T>({ asked, labels, failure, children }: DryRunProps<T>): VNode {
  return (
    <section class="card">
      <header>
        <h2>Dry run</h2>
        <p>Nothing is recorded until you confirm it</p>
      </header>
      <SignedIn>
        {failure || (
          <Answered asked={asked} labels={labels}>
            {children}
          </Answered>
        )}
      </SignedIn>
    </section>
  );
}

export function Remarks({ warnings }: { warnings: readonly (Warning & { reason?: string })[] }): VNode {
  // `Notes` leaves some codes to `Cautions`, and here every one must show.
  const all = warnings.map((it) => ({
    ...it,
    code: titled(it.code),
    message: it.reason ?? it.message,
  }));
  return <Shortened rows={all}>{(rows) => <Notes warnings={rows} />}</Shortened>;
}

type CheckedProps<T> = Omit<Parameters<typeof ConfirmWrite<T>>[0], 'write'> & {
  /** Those of the dry run. */
  readonly warnings: readonly FilingWarning[];
  readonly write: (accept: string[] | undefined) => Request<T> | undefined;
};

/** A write that waits until each kind of probable mistake is ticked. A tick lapses when those mistakes change. */
export function ConfirmChecked<T>({ warnings, write, ...props }: CheckedProps<T>): VNode {
  const [ticked, setTicked] = useState<Record<string, boolean>>({});
  const open = warnings.filter(({ accepted }) => accepted === false);
  const codes = [...new Set(open.map(({ code }) => code))];
  const key = (code: string): string => open.flatMap((it) => (it.code === code ? it.message : [])).join('\n');
  const isAccepted = codes.every((code) => ticked[key(code)]);
  return (
    <>
      {codes.map((code) => (
        <Tick
          key={code}
          label={`${titled(code)}: I have checked it, and it is right`}
          checked={ticked[key(code)] ?? false}
          onChange={(checked) => setTicked({ ...ticked, [key(code)]: checked })}
        />
      ))}
      <ConfirmWrite {...props} write={isAccepted ? write(codes.length > 0 ? codes : undefined) : undefined} />
    </>
  );
}

/** Says that a write is done. It takes the focus, since the button that had it is gone. */
export function Recorded({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="recorded" role="status" tabIndex={-1} ref={takeFocus}>
      <h2>{title}</h2>
      <p class="onward">{children}</p>
    </div>
  );
}

function takeFocus(element: HTMLElement | null): void {
  // After the dialog has handed the focus back.
  if (element) setTimeout(() => element.focus());
}
