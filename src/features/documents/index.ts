export { type AttachedDocument, decideAttachments, findFiling } from './attaching';
export { documentWarnings } from './lookup';
export { readDocument, type SourceFile } from './read-document';
export { isStored, loadDocument, lostDocuments, splitIntoParts, storeDocument } from './store';
