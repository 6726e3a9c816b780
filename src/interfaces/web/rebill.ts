import type { RebillSummary } from '../../features/rebill/summary';
import type { ProblemDocument } from '../http/problem';
import { send } from './api';
import { checkReadable } from './files';
import { problemOf } from './problem';

const ROWS_KEPT = 1000;

export type BilledRow = Readonly<Record<string, string | null | undefined>>;

export interface Rebilled {
  readonly summary: RebillSummary;
  /** The first ones. */
  readonly rows: readonly BilledRow[];
}

export async function upload(path: string, file: File, signal?: AbortSignal): Promise<Response> {
  await checkReadable(file);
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
