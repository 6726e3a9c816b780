import type { OperationName } from '../../../features/operations';
import { EXPORT } from './export';
import { FEED } from './feed';
import { REBILL } from './rebill';
import type { Stream } from './stream';

export const STREAMS: Readonly<Partial<Record<OperationName, Stream>>> = {
  rebill: REBILL,
  export: EXPORT,
  watch: FEED,
};
