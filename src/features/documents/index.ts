export { type AttachedDocument, currentVersion, decideAttachments } from './attaching';
export { documentWarnings } from './lookup';
export { readDocument, type SourceFile } from './read-document';
export { faultInDocument, loadDocument, splitIntoParts, storeDocument } from './store';
