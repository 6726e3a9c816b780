import { SingleBar } from 'cli-progress';
import type { RebillProgress } from '../../features/rebill/options';
import { fileSize } from '../../platform/given-file';

/** A bar on standard error, by the bytes read. A pipe has no size, so it shows only its rows. */
export function startProgress(file: string): { update: (progress: RebillProgress) => void; stop: () => void } {
  const size = file === '-' || /\.(xlsx|xml)$/i.test(file) ? 0 : fileSize(file);
  const bar = new SingleBar({
    format: size > 0 ? '{bar} {percentage}%  {rows} rows' : '{rows} rows',
    barsize: 30,
    clearOnComplete: true,
    // Its own handling of long lines would leave the terminal changed after an interrupt.
    linewrap: true,
  });
  bar.start(Math.max(1, size), 0, { rows: '0' });
  return {
    update: ({ rows, bytesRead }) => bar.update(bytesRead, { rows: rows.toLocaleString('en-US') }),
    stop: () => bar.stop(),
  };
}
