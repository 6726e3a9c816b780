import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument, StandardFonts } from 'pdf-lib';
import { ledgerWith, type TestLedger } from '../../support/ledger';

export function draftIn(ledger: TestLedger, content: string | Uint8Array, options = {}) {
  return ledger.draft(Buffer.from(content), { name: 'file', ...options });
}

/** Drafts a file and records the draft as it stands, in a new ledger unless one is given. */
export async function recorded(content: string | Uint8Array, options = {}, into?: TestLedger) {
  const ledger = into ?? (await ledgerWith());
  const draft = await draftIn(ledger, content, options);
  await ledger.record([{ name: 'draft.yaml', text: draft.text }], { accept: ['dropped-gas-cost'] });
  return { ledger, draft };
}

/** `{ 'R volumetric': '0.30 to 100, 0.20 per therm' }` */
export async function ratesOn(ledger: TestLedger, on: string, options = {}, classes: string[] = []) {
  const rates = await ledger.rates({ on, options, classes });
  return Object.fromEntries(
    rates.classes.flatMap((each) =>
      each.charges.map(({ charge, per, blocks }) => [
        `${each.class} ${charge}`,
        `${blocks.map(({ rate, upTo }) => (upTo === null ? rate : `${rate} to ${upTo}`)).join(', ')} per ${per}`,
      ]),
    ),
  );
}

export function wrapped(text: string, width: number): string {
  return text.replace(new RegExp(`(.{1,${width}})(?: +|$)`, 'gm'), '$1\n');
}

export async function pdfOf(
  text: string,
  { font = StandardFonts.Helvetica, linesAPage = 60, byCell = false, byColumn = false, width = 700 } = {},
) {
  const pdf = await PDFDocument.create();
  const embedded = await pdf.embedFont(font);
  const lines = text.replaceAll('\t', '  ').split('\n');
  for (let first = 0; first < lines.length; first += linesAPage) {
    const page = pdf.addPage([width, 800]);
    const runs = lines.slice(first, first + linesAPage).flatMap((line, row) => {
      let x = 20;
      return (byCell ? line.split(/ (?=\(?\$|---)/) : [line]).map((cell) => {
        const run = { cell, x, y: 780 - 12 * row };
        x += embedded.widthOfTextAtSize(cell, 8) + 14;
        return run;
      });
    });
    if (byColumn) runs.sort((a, b) => a.x - b.x);
    for (const { cell, x, y } of runs) page.drawText(cell, { x, y, size: 8, font: embedded });
  }
  return pdf.save();
}

/** Drafts a file and records all its filings. */
export async function loaded(text: string, options = {}, into?: TestLedger) {
  const ledger = into ?? (await ledgerWith());
  const draft = await draftIn(ledger, text, options);
  await ledger.record(
    draft.filings.map(({ name, text: yaml }) => ({ name, text: yaml })),
    { accept: 'all' },
  );
  return { ledger, draft };
}

export const caseFile = (name: string) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');

export const withColumn = (text: string, title: string, ...cells: string[]) =>
  text.replace(/(?<=.)$/gm, (_, at) => `,${at === text.indexOf('\n') ? title : (cells.shift() ?? '')}`);
