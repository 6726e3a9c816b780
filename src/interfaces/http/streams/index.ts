import type { OperationName } from '../../../features/operations';
import { DOCUMENT } from './document';
import { EXPORT } from './export';
import { FEED } from './feed';
import { REBILL } from './rebill';
import { REVIEW } from './review';
import type { StreamRoute } from './stream';

export const STREAMS: Readonly<Partial<Record<OperationName, StreamRoute>>> = {
  rebill: REBILL,
  review: REVIEW,
  export: EXPORT,
  document: DOCUMENT,
  watch: FEED,
};
