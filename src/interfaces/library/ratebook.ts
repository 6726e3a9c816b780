import { libraryNames } from '../../../events/values/wording';
import { InitOptions, recordShipped } from '../../features/filings/default-ledger';
import type { Recording } from '../../features/filings/recording';
import type { Imported } from '../../features/log/read-export';
import { loadOperation, type OperationName, OPERATIONS } from '../../features/operations';
import { Ledger } from '../../platform/ledger/ledger';
import { checkInput } from '../../platform/operations/operation';
import { keepOffLedger } from '../../platform/output';
import { joinArguments, type Methods } from './methods';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- The loop below adds these methods. */
export interface Ratebook extends Omit<Methods, 'books'> {}

/** A ledger. Each method gives what the command of its name prints with `--json`, or throws a `RatebookError`. */
export class Ratebook {
  /** @internal */
  constructor(
    private readonly ledger: Ledger,
    private readonly allowPaths: boolean,
  ) {}

  /** The ids alone. */
  books(): Promise<string[]> {
    return this.ledger.books.list();
  }

  /** Records the filings that ship with ratebook, or brings them up to date. */
  async init(options?: InitOptions): Promise<Recording> {
    return recordShipped(this.ledger, checkInput(InitOptions, joinArguments(InitOptions, [options])));
  }

  /** What `init --from` does. */
  async import(path: string): Promise<Imported> {
    const { importExport, readWholeExport } = await import('../../features/log/read-export');
    return importExport(this.ledger.log, await readWholeExport(path));
  }

  private async perform(name: OperationName, given: readonly unknown[]): Promise<object> {
    const operation = await loadOperation(name);
    const input = checkInput(operation.input, joinArguments(operation.input, given, this.allowPaths));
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
