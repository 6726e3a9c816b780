/** No book's id has it, and it sorts after all of them, so that listing the books never touches a document. */
export const DOCUMENT_PREFIX = '~';

/** The stream that holds a document's bytes. It is read and appended to as a book is, but is not listed as one. */
export function documentStream(sha256: string): string {
  return `${DOCUMENT_PREFIX}${sha256}`;
}

export function isBookStream(stream: string): boolean {
  return !stream.startsWith(DOCUMENT_PREFIX);
}
