import type { RebillSummary } from '../../features/rebill/summary';
import type { ProblemDocument } from '../http/problem';
import { Problem, problemOf, send } from './api';

const ROWS_KEPT = 1000;

export type BilledRow = Readonly<Record<string, string | null | undefined>>;

export interface Rebilled {
  readonly summary: RebillSummary;
  /** The first ones. */
  readonly rows: readonly BilledRow[];
}

export async function upload(path: string, file: File, signal?: AbortSignal): Promise<Response> {
  // A folder, or a file that has changed since it was chosen, would otherwise look like a lost connection.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Problem(`${file.name} cannot be read. It may be a folder, or have changed: choose it again.`, 400);
    });
  return send(path, { method: 'POST', headers: { 'content-type': 'application/octet-stream' }, body: file, signal });
}

/** Reads a row a line and then the summary. A million rows pass through, and only the first are kept. */
export async function readRebilled({ body }: Response): Promise<Rebilled> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  const first: string[] = [];
  let [last, rest] = ['{}', ''];
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop() ?? '';
    last = lines.at(-1) ?? last;
    first.push(...lines.slice(0, ROWS_KEPT + 1 - first.length));
  }
  const { summary, problem } = JSON.parse(last) as {
    summary?: unknown;
    problem?: ProblemDocument;
  };
  if (typeof summary !== 'object' || summary === null) {
    throw problemOf(problem ?? {}, 'The reply was cut short.');
  }
  return { summary: summary as RebillSummary, rows: first.slice(0, -1).map((line) => JSON.parse(line) as BilledRow) };
}
