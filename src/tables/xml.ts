import { SaxesParser } from 'saxes';
import { fileFault, pastLimit } from '../platform/file-error';
import { LIMITS } from './limits';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix. `text` is what stands since the last tag. */
export interface XmlReader {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string, line: number): void;
}

const MAX_DEPTH = 64;

/** Feeds UTF-8 chunks to a reader, pausing after each. No entity is ever expanded or fetched. */
export async function* parseXml(
  file: string,
  chunks: AsyncIterable<Buffer>,
  reader: XmlReader,
): AsyncGenerator<void, void> {
  const parser = new SaxesParser();
  const decoder = new TextDecoder();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let depth = 0;
  let lastTag = 0;
  let fed = 0;
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').slice(0, 200);
    throw fileFault('bad-xml', file, parser.line, `the XML is damaged or cut short: ${cause}`);
  });
  parser.on('text', (part) => (text += part));
  parser.on('cdata', (part) => (text += part));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw pastLimit(file, parser.line, 'the XML', MAX_DEPTH, 'nested levels');
    text = '';
    reader.open?.(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    lastTag = fed;
    reader.close?.(local(name), text, parser.line);
    text = '';
  });
  for await (const chunk of chunks) {
    const part = decoder.decode(chunk, { stream: true });
    const isFirst = fed === 0;
    fed += chunk.length;
    parser.write(isFirst ? part.trimStart() : part);
    if (fed - lastTag > LIMITS.rowBytes) throw pastLimit(file, undefined, 'an XML element', LIMITS.rowBytes, 'bytes');
    yield;
  }
  parser.close();
}

export async function readXml(file: string, chunks: AsyncIterable<Buffer>, reader: XmlReader): Promise<void> {
  const parsing = parseXml(file, chunks, reader);
  while (!(await parsing.next()).done);
}
