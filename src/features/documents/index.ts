export { type AttachedDocument, attachSource, planAttachments } from './attaching';
export { readDocument } from './read-document';
export { warningsOf } from './report';
export { faultInDocument, loadDocument, partsOf, storeDocument } from './store';
