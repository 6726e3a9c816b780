import { linesOfRuns, readPdfPages, type Run } from '../../../platform/pdf/pdf-text';
import { fileFault } from '../../../platform/file-error';
import { DRAFT_LIMITS } from '../limits';
import { type Line, tidyLines } from './lines';

export interface PdfText {
  /** The lines in the order in which they were drawn, which keeps a cell's words together, and from top to bottom. */
  readonly readings: readonly (readonly Line[])[];
  readonly pagesWithoutText: readonly number[];
}

export async function readPdf(bytes: Uint8Array, name: string): Promise<PdfText> {
  const pages = await readPdfPages(bytes, name, DRAFT_LIMITS);
  const pagesWithoutText = pages.flatMap((runs, index) => (runs.length === 0 ? index + 1 : []));
  if (pagesWithoutText.length === pages.length) {
    throw fileFault(
      'no-text',
      name,
      undefined,
      'the PDF has no text, as when it is scanned. Run it through OCR, or type its rates into a table.',
    );
  }
  const read = (order: (runs: Run[]) => Run[]): Line[] =>
    tidyLines(
      pages.flatMap((runs, index) =>
        linesOfRuns(order(runs)).map((text) => ({ text, place: { line: 0, page: index + 1 } })),
      ),
    ).map((line, at) => ({ ...line, place: { ...line.place, line: at + 1 } }));
  return { readings: [read((runs) => runs), read((runs) => runs.toSorted((a, b) => b.y - a.y))], pagesWithoutText };
}
