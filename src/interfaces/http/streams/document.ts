import { DocumentChoice, openDocument } from '../../../features/documents/document';
import { detectCharset } from '../../../tables/decode-text';
import { Reply } from '../reply';
import { BYTES, disposition, type StreamRoute, TEXT } from './stream';

/**
 * A document is anyone's bytes, so it is only ever a PDF or plain text, and with `nosniff` never a page or a script.
 * Browsers' PDF viewers refuse a sandbox and need the rest of this. They run a PDF apart from our origin.
 */
const POLICIES = {
  pdf: "default-src 'none'; object-src 'self'; frame-src 'self'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
  text: "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'",
};

function textType(bytes: Buffer): string {
  const charset = detectCharset(bytes);
  return charset === undefined ? 'text/plain' : `text/plain; charset=${charset}`;
}

export const DOCUMENT: StreamRoute<DocumentChoice> = {
  query: DocumentChoice,
  description: 'The bytes that were attached. A browser opens a PDF at a page if the address ends in #page=N.',
  gives: () => ({ 'application/pdf': BYTES, 'text/plain': TEXT }),
  async send(question, ledger) {
    const { about, content } = await openDocument(question, ledger);
    const { type, name, document } = about;
    return new Reply(content, {
      'content-type': type === 'pdf' ? 'application/pdf' : textType(content),
      'content-security-policy': POLICIES[type],
      // A saved copy must not open as a page either, whatever it was called.
      'content-disposition': disposition('inline', name.replace(/(\.(pdf|txt))?$/i, type === 'pdf' ? '.pdf' : '.txt')),
      etag: `"${document}"`,
    });
  },
};
