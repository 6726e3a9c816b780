import { getDocumentProxy } from 'unpdf';
import { RatebookError } from '../../../events/values/error';
import type { ErrorCode } from '../../../events/values/error-code';
import { fileFault } from '../file-error';

/** A piece of text, and where its baseline lies on the upright page. */
export interface TextRun {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  readonly y: number;
  readonly size: number;
}

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

async function readRuns(pdf: Pdf, number: number): Promise<TextRun[]> {
  const page = await pdf.getPage(number);
  const { items } = await page.getTextContent();
  const drawn = items.filter((item) => 'str' in item).filter(({ str }) => str.trim() !== '');
  const [left = 0, , right = Infinity] = page.view;
  page.cleanup();
  return drawn.map(({ str, width, transform }) => {
    const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = transform as number[];
    // Measured along the text's own direction, so that a page that lies on its side reads the same.
    const scale = Math.hypot(a, b) || 1;
    const start = (e * a + f * b) / scale;
    const size = Math.hypot(c, d);
    // Text beyond the page's edge is not extracted, so a figure that reaches it may have lost digits.
    const isCut = b === 0 && a > 0 && start >= left && start + width > right - size / 4;
    return { text: isCut ? `${str}…` : str, left: start, right: start + width, y: (f * a - e * b) / scale, size };
  });
}

function inLines(runs: readonly TextRun[]): TextRun[][] {
  const lines: TextRun[][] = [];
  for (const run of runs) {
    const line = lines.at(-1);
    const [first] = line ?? [];
    if (line && first && Math.abs(first.y - run.y) < 0.55 * Math.max(first.size, run.size)) line.push(run);
    else lines.push([run]);
  }
  return lines;
}

function joinRuns(line: readonly TextRun[]): string {
  const runs = line.toSorted((a, b) => a.left - b.left);
  const pieces = runs.map((run, index) => {
    const before = runs[index - 1];
    if (!before) return run.text;
    // Bold is sometimes made by printing twice.
    if (before.text === run.text && run.left - before.left < run.size / 8) return '';
    // A raised digit is a footnote's mark, and must not be read as one more digit of the figure before it.
    const isRaised = run.size < 0.85 * before.size && run.y - before.y > 0.15 * before.size;
    if (isRaised && /^\d\d?$/.test(run.text)) return ` [${run.text}]`;
    const gap = (run.left - before.right) / run.size;
    return (gap > 0.9 || gap < -0.5 ? '\t' : gap > 0.12 ? ' ' : '') + run.text;
  });
  return pieces.join('');
}

/** Runs that follow each other on one baseline make a line. Cells are parted by a tab. */
export function linesOfRuns(runs: readonly TextRun[]): string[] {
  return inLines(runs).map(joinRuns);
}

/** Each page's text, in the order in which it was drawn. */
export async function readPdfPages(
  bytes: Uint8Array,
  name: string,
  limits: { readonly pdfPages: number; readonly textBytes: number },
): Promise<TextRun[][]> {
  const refuse = (code: ErrorCode, reason: string): RatebookError => fileFault(code, name, undefined, reason);
  const pages: TextRun[][] = [];
  let pdf: Pdf | undefined;
  try {
    pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, stopAtErrors: true });
    if (pdf.numPages > limits.pdfPages) {
      throw refuse('too-large', `the PDF has ${pdf.numPages} pages, and the limit is ${limits.pdfPages}.`);
    }
    for (let number = 1, size = 0; number <= pdf.numPages; number++) {
      const runs = await readRuns(pdf, number);
      size += runs.reduce((sum, { text }) => sum + text.length, 0);
      if (size > limits.textBytes)
        throw refuse('too-large', "the PDF's text is past the limit. Give only the rate sheets.");
      pages.push(runs);
    }
  } catch (error) {
    if (error instanceof RatebookError) throw error;
    if ((error as Error).name === 'PasswordException') {
      throw refuse('encrypted', 'the PDF is encrypted with a password. Save a copy that has none.');
    }
    throw refuse('damaged-file', `the PDF is damaged and cannot be read: ${(error as Error).message}`);
  } finally {
    await pdf?.loadingTask.destroy();
  }
  return pages;
}
