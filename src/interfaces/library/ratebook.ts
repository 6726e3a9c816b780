import { libraryNames } from '../../../events/values/wording';
import type { EventProjection } from '../../../projections/event-projection';
import { InitOptions, recordShipped } from '../../features/filings/default-ledger';
import type { Recording } from '../../features/filings/recording';
import type { Imported } from '../../features/log/read-export';
import { type EventBatch, subscribe, SubscribeOptions } from '../../features/log/subscribe';
import { loadOperation, type OperationName, OPERATIONS } from '../../features/operations';
import { Ledger } from '../../platform/ledger/ledger';
import { keepOffLedger } from '../../platform/output';
import type { BillOrError, BillRequests } from './bills';
import { checkRequest, type Methods } from './methods';
import { project, type Projected, ProjectionQuestion } from './projection';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- The loop below adds these methods. */
export interface Ratebook extends Omit<Methods, 'books'> {}

/** A ledger. Each method gives what the command of its name prints with `--json`, or throws a `RatebookError`. */
export class Ratebook {
  /** @internal */
  constructor(
    private readonly ledger: Ledger,
    private readonly allowPaths: boolean,
  ) {}

  /** The ids of the ledger's books. */
  books(): Promise<string[]> {
    return this.ledger.books.list();
  }

  /** Records the filings that ship with ratebook, or brings them up to date. */
  async init(options?: InitOptions): Promise<Recording> {
    return recordShipped(this.ledger, checkRequest(InitOptions, [options]));
  }

  /** What `init --from` does. */
  async import(path: string): Promise<Imported> {
    const { importExport, readWholeExport } = await import('../../features/log/read-export');
    return importExport(this.ledger.log, await readWholeExport(path));
  }

  /** A bill or an `{ error }` for each request, in order. Read it with `for await`. */
  async *bills(requests: BillRequests): AsyncGenerator<BillOrError, void> {
    yield* (await import('./bills')).priceAll(requests, this.ledger, this.allowPaths);
  }

  /** The state of a projection of your own, which is given as itself or by its name. */
  async projection<State>(
    projection: EventProjection<State> | string,
    question?: ProjectionQuestion,
  ): Promise<Projected<State>> {
    return project(projection, checkRequest(ProjectionQuestion, [question]), this.ledger);
  }

  /** A book's events past a checkpoint, one append at a time, and then each new one as it is recorded. */
  async *subscribe(options?: SubscribeOptions): AsyncGenerator<EventBatch, void> {
    yield* subscribe(checkRequest(SubscribeOptions, [options]), this.ledger);
  }

  private async perform(name: OperationName, given: readonly unknown[]): Promise<object> {
    const operation = await loadOperation(name);
    const input = checkRequest(operation.input, given, this.allowPaths);
    if ('out' in input && typeof input.out === 'string') keepOffLedger(this.ledger.log.name, input.out);
    return operation.run(input, this.ledger, libraryNames);
  }

  static {
    for (const name of Object.keys(OPERATIONS) as OperationName[]) {
      if (name in this.prototype) continue;
      Reflect.set(this.prototype, name, function (this: Ratebook, ...given: unknown[]) {
        return this.perform(name, given);
      });
    }
  }
}
