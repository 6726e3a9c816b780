/** No book's id starts with this prefix, and it sorts after every id, so listing the books never reads a document. */
export const DOCUMENT_PREFIX = '~';

/** The stream that holds a document's bytes. It is read and appended to as a book is, but is not listed as one. */
export function documentStream(sha256: string): string {
  return `${DOCUMENT_PREFIX}${sha256}`;
}

export function isBookStream(stream: string): boolean {
  return !stream.startsWith(DOCUMENT_PREFIX);
}
