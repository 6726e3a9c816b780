import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';

/** A Word file's lines, with a bar between cells: the body's, then the headers' and footers'. Bad XML throws. */
export function linesOfDocx(bytes: Uint8Array, changes: 'accepted' | 'rejected' = 'accepted'): string[] {
  const parts = Object.entries(unzipSync(bytes)).filter(([name]) =>
    /^word\/(document|header|footer)\d*\.xml$/.test(name),
  );
  const gone = changes === 'accepted' ? 'w:del' : 'w:ins';
  let text = '';
  for (const [, xml] of parts.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))) {
    const open: string[] = [];
    const parser = new SaxesParser();
    parser.on('opentag', ({ name }) => void open.push(name));
    parser.on('text', (each) => {
      if (['w:t', 'w:delText'].includes(open.at(-1)) && !open.includes(gone)) text += each;
    });
    parser.on('closetag', ({ name }) => {
      open.pop();
      if (name === 'w:tc' || (name === 'w:tab' && open.at(-1) === 'w:r')) text += '|';
      if (name === 'w:br') text += ' ';
      if (name === 'w:tr' || (name === 'w:p' && !open.includes('w:tc'))) text += '\n';
    });
    parser.write(strFromU8(xml)).close();
  }
  return text.split('\n').flatMap((line) => line.replace(/\|+$/, '') || []);
}
