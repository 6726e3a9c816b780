import type { Change } from '../../../events/filings/change';
import type { Opening } from '../../../events/filings/filing';
import { calendarMonth, type Day, firstOfMonth } from '../../../events/values/calendar';
import type { FilingStep, FilingSummary, LoggedEvent } from './answers';
import { ask, orElse, type Request } from './api';
import { WHOLE_BOOK } from './route';

/** A filing as it was first recorded, or as a correction left it. */
export interface Version {
  readonly opening: Opening;
  readonly changes: readonly Change[];
  /** The event of each change. */
  readonly events: readonly LoggedEvent[];
}

const isVersion = ({ step }: FilingStep): boolean => step === 'record' || step === 'correct';

export const versionSteps = ({ history }: FilingSummary): FilingStep[] => history.filter(isVersion);
export const lastDecision = (it: FilingSummary): FilingStep | undefined =>
  it.history.findLast((step) => !isVersion(step));
export const wasInterim = ({ history }: FilingSummary): boolean => history.some(({ interim }) => interim);
export const isPending = (status: string): boolean => status === 'proposed' || status === 'suspended';
/** Whether it still awaits a final decision. */
export const isOpen = ({ status, interim }: FilingSummary): boolean => interim || isPending(status);

/** For a view of rates that also marks the filings. The public may not list those, and gets none. */
export function filingsIfAllowed(): Request<{ filings: readonly FilingSummary[] }> {
  return orElse(ask('filings', {}), { filings: [] }, (it) => it.status === 401);
}

/** Reads only the version's own stretch of the log. By default it is the last. */
export function askVersion(summary: FilingSummary, step = versionSteps(summary).at(-1)): Request<Version> {
  const request = ask('log', { ...WHOLE_BOOK, after: (step?.firstEvent ?? 1) - 1, at: step?.position });
  return {
    key: request.key,
    async send(signal) {
      const [first, ...events] = (await request.send(signal)).events.slice(0, -1);
      return { opening: first?.data as Opening, changes: events.map(({ data }) => data as Change), events };
    },
  };
}

/** The first day on which the change applies, which for a seasonal one may be months after it starts. */
export function firstDay({ effective: own, months }: Change, effective: Day): Day {
  const start = own ?? effective;
  const days = Array.from({ length: 12 }, (_, ahead) => (ahead === 0 ? start : firstOfMonth(start, ahead)));
  return days.find((day) => months?.includes(calendarMonth(day)) ?? true) ?? start;
}
