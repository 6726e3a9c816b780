import type { ErrorCode } from '../../../../events/values/error-code';
import type { MessagePort } from 'node:worker_threads';
import type { Words } from '../../../../events/values/wording';
import type { Part } from '../batch-biller';
import type { Parcel } from './parcel';
import type { SentJob } from './sent-job';

/** A worker asks on `port` what an input is called, and sleeps until `signal` says that the answer is there. */
export interface Naming {
  readonly port: MessagePort;
  readonly signal: Int32Array;
}

/** A worker answers each in turn. */
export type Request =
  | { readonly kind: 'job'; readonly job: SentJob; readonly naming: Naming }
  | { readonly kind: 'batch'; readonly parcel: Parcel }
  | { readonly kind: 'part' };

export interface Answers {
  job: true;
  /** `piece` is its size, if it fits in the parcel's memory. */
  batch: { readonly piece: number | Uint8Array; readonly ms: number };
  part: Part;
}

export type Reply =
  | { readonly answer: Answers[keyof Answers] }
  | { readonly refusal: { readonly code: ErrorCode; readonly wording: Words } };
