import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Written } from '../../../features/filings/written';
import type { Warning } from '../answers';
import type { Request } from '../api';
import type { Labels } from '../messages';
import { classOf, usePlace } from '../place';
import type { Problem } from '../problem';
import { useSession } from '../session';
import { type Asked, useAnswer } from '../use-answer';
import { className, counted, days, titled } from '../words';
import { Notes } from './assurance';
import { Shortened } from './layout';
import { RateEffects } from './rate-effects';
import { SignedIn } from './sign-in';
import { Answered } from './states';
import { Table } from './table';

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

const FEW_FINDINGS = 4;

export function Doubts({
  warnings,
  findings = [],
}: Pick<Written, 'findings'> & { warnings: readonly Warning[] }): VNode {
  return (
    <>
      <Remarks warnings={warnings} />
      {findings.length > 0 && (
        <details open={findings.length <= FEW_FINDINGS}>
          <summary>{counted(findings.length, 'finding')} that the audit would report</summary>
          <div class="stack">
            <Remarks warnings={findings} />
          </div>
        </details>
      )}
    </>
  );
}

/** What recording, correcting or deciding would do. */
export function Effects({ changes = [], rules = [], findings = [], warnings }: Written): VNode {
  const place = usePlace();
  const whom = (codes: readonly string[] | null): string =>
    codes?.length === 1 ? className(classOf(place, codes[0])) : (codes?.join(', ') ?? 'All');
  return (
    <>
      {changes.length > 0 ? (
        <RateEffects label="Rates that would move" effects={changes} />
      ) : (
        <p>No rate would move.</p>
      )}
      {rules.length > 0 && (
        <Shortened rows={rules}>
          {(rows) => (
            <Table
              label="Rules that it sets"
              rows={rows}
              columns={[
                { title: 'Rule', cell: ({ rule, id }) => [...new Set([rule, id])].map(titled).join(': ') },
                { title: 'For', fold: 'labelled', cell: ({ classes }) => whom(classes) },
                { title: 'In force', kind: 'brief', fold: true, cell: ({ from, until }) => days(from, until) },
              ]}
            />
          )}
        </Shortened>
      )}
      <Doubts {...{ warnings, findings }} />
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
