import { isMainThread } from 'node:worker_threads';

// The bundle's start. A thread of rebill runs the same bundle, and so has the same bytecode.
void (isMainThread ? import('./main') : import('../../features/rebill/threads/worker'));
