import { StringDecoder } from 'node:string_decoder';
import { RatebookError } from '../../../events/values/error';
import { openInput } from '../../tables/input';
import { noExport } from './export-format';

/** Several times the largest event. */
const LONGEST_LINE = 8 * 1024 * 1024;

/** The lines that have something on them, one at a time, since an export with documents can be very large. */
export async function* linesOf(path: string): AsyncGenerator<string, void> {
  const { chunks } = await openInput(path).catch((error: unknown) => {
    throw error instanceof RatebookError && error.code === 'unknown-format' ? noExport(path) : error;
  });
  const decoder = new StringDecoder();
  let rest = '';
  for await (const chunk of chunks) {
    const [first = '', ...others] = decoder.write(chunk).split(/[\r\n]+/);
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? '';
    yield* lines.filter((line) => line.trim() !== '');
    if (rest.length > LONGEST_LINE) {
      throw new RatebookError('too-large', `${path} has a line of over 8 MB, which no ratebook export has.`);
    }
  }
  if (rest.trim() !== '') yield rest;
}
