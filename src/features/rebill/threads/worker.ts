import { type MessagePort, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { RatebookError } from '../../../../events/values/error';
import type { Names } from '../../../../events/values/wording';
import { getOrCreate } from '../../../../projections/ordering/sorted-list';
import { BatchBiller } from '../batch-biller';
import type { Answers, Naming, Reply, Request } from './messages';
import { copyInto, unpack } from './parcel';
import { received } from './sent-job';

const parent = parentPort as MessagePort;
let biller: BatchBiller;

/** What an interface calls an input is a function, and so stays in the first thread. */
function namesBy({ port, signal }: Naming): Names {
  const known = new Map<string, string>();
  return (mention) =>
    getOrCreate(known, JSON.stringify(mention), () => {
      Atomics.store(signal, 0, 0);
      port.postMessage(mention);
      // The notice of the answer before may come late, and wake this wait too soon.
      while (Atomics.load(signal, 0) === 0) Atomics.wait(signal, 0, 0);
      return receiveMessageOnPort(port)?.message as string;
    });
}

function bill({ parcel }: Request & { kind: 'batch' }): Answers['batch'] {
  const started = performance.now();
  biller.bill(unpack(parcel), parcel.start, Infinity);
  const bytes = biller.take();
  const fits = bytes.length <= parcel.memory.byteLength;
  const piece = fits ? copyInto(parcel.memory, 0, bytes).length : new Uint8Array(bytes);
  return { piece, ms: performance.now() - started };
}

async function replyTo(request: Request): Promise<Reply> {
  try {
    if (request.kind === 'batch') return { answer: bill(request) };
    if (request.kind === 'part') return { answer: biller.part() };
    biller = await BatchBiller.for(received(request.job, namesBy(request.naming)));
    return { answer: true };
  } catch (error) {
    if (error instanceof RatebookError) return { refusal: { code: error.code, wording: error.wording } };
    throw error;
  }
}

let answered = Promise.resolve();
parent.on('message', (request: Request) => {
  answered = answered.then(async () => parent.postMessage(await replyTo(request)));
});
