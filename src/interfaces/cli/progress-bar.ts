import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { Format, SingleBar } from 'cli-progress';
import { PROGRESS, type Progress } from '../../platform/progress';

const QUIET_MS = 2000;

/** Once `work` has taken two seconds, a line on the terminal says how far it has come. It is cleared at the end. */
export async function showingProgress<T>(stream: NodeJS.WritableStream, work: () => Promise<T>): Promise<T> {
  const started = performance.now();
  let latest: Progress = { stage: 'Working' };
  const bar = new SingleBar({
    stream,
    format(options, { progress }) {
      const share =
        latest.share === undefined ? '' : `${Format.BarFormat(progress, options)} ${Math.floor(100 * progress)}%  `;
      return `${share}${latest.stage}, ${Math.floor((performance.now() - started) / 1000)} s`;
    },
    barsize: 20,
    clearOnComplete: true,
    // Its own handling of long lines would leave the terminal changed after an interrupt.
    linewrap: true,
  });
  // Work that never pauses keeps timers from firing, so each message draws the line too.
  const show = (progress: unknown = latest): void => {
    latest = progress as Progress;
    if (performance.now() - started < QUIET_MS) return;
    if (bar.isActive) bar.update(latest.share ?? 0);
    else bar.start(1, latest.share ?? 0);
  };
  const timer = setTimeout(show, QUIET_MS + 10);
  subscribe(PROGRESS.name, show);
  try {
    return await work();
  } finally {
    unsubscribe(PROGRESS.name, show);
    clearTimeout(timer);
    bar.stop();
  }
}
