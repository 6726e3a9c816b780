import type { INestApplicationContext } from '@nestjs/common';
import { badField } from '../../../events/values/error';
import { flag, named } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import { mention, type Names, say } from '../../../events/values/wording';
import { lacksShipped } from '../../features/filings/default-ledger';
import { Ledger } from '../../platform/ledger/ledger';
import { locate } from '../../platform/ledger/location';
import { BookChoice } from '../../platform/operations/question';
import { type Destination, isSameFile, keepOffLedger } from '../../platform/output';
import { startContext } from '../../ratebook.module';
import type { Report } from '../../reports/report';
import { asideLines, terminalText } from '../../reports/terminal';
import { flagNames } from './flags';
import { escapedJson, jsonPieces } from './json-text';
import { escapeControls, escapeLineEnds, escapingStream } from './terminal-text';

export const EXIT = { answered: 0, findings: 1, badInput: 2, fault: 3 } as const;

export interface Terminal {
  readonly stdin: NodeJS.ReadableStream & { destroy(): unknown };
  readonly stdout: NodeJS.WritableStream & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stderr: NodeJS.WritableStream & { readonly isTTY?: boolean };
}

/** The flags that every command takes. */
export class SharedFlags extends BookChoice {
  @Optional(named('where'), 'A file path or an esdb:// connection string. By default RATEBOOK_LEDGER, or your own.')
  readonly ledger?: string;
  @Optional(flag, 'Answer in JSON.') readonly json?: boolean;
}

/** One run of a command: its terminal, its ledger and its exit status. */
export class Session {
  status: number = EXIT.answered;
  flags: SharedFlags = {};
  names: Names = flagNames();
  /** The paths of the files that the command reads. */
  readonly read: string[] = [];
  private context: INestApplicationContext | undefined;

  constructor(
    readonly terminal: Terminal,
    private readonly args: readonly string[],
  ) {}

  /** All text reaches the terminal through here. */
  print(text: string, to: 'stdout' | 'stderr' = 'stdout'): void {
    this.terminal[to].write(escapeControls(text));
  }

  /** Writes to standard error: anything that is not the answer. */
  tell(message: string): void {
    this.print(`${this.forPeople(message)}\n`, 'stderr');
  }

  private forPeople(text: string): string {
    const typed = this.args.map((arg) => arg.replace(/^--[\w-]+=/, ''));
    return escapeLineEnds(text, typed);
  }

  /** Prints the answer as JSON, or its report for people. With findings, or if it is stale, the exit status is 1. */
  show(answer: object, report: Report, to: 'stdout' | 'stderr' = 'stdout'): void {
    if (this.flags.json) for (const piece of jsonPieces(answer)) this.terminal[to].write(escapedJson(piece));
    else {
      const text = this.forPeople(terminalText(report, this.names));
      if (text !== '') this.print(`${text}\n`, to);
    }
    this.conclude(answer, report);
  }

  /** Tells the report's asides, and sets the exit status. */
  conclude(answer: object, report: Report): void {
    for (const line of asideLines(report, this.names)) this.tell(line);
    if (report.hasFindings || ('certainty' in answer && answer.certainty === 'stale')) this.status = EXIT.findings;
  }

  /** Only `create` makes a named file that is missing. */
  async ledger({ create = false } = {}): Promise<Ledger> {
    if (this.context) return this.context.get(Ledger);
    this.context = await startContext({ ledger: this.flags.ledger, create });
    const ledger = this.context.get(Ledger);
    const { address, isDefault } = locate(this.flags);
    if (isDefault && !create && (await lacksShipped(ledger, address))) {
      this.tell(
        'This release of ratebook ships filings that the default ledger lacks. Run ratebook init to record them.',
      );
    }
    return ledger;
  }

  /** Where output goes: `-` is standard output. It must not land on the ledger or an input, however that was named. */
  destination(out = '-', { field = 'out', format = '' } = {}): Destination {
    const { stdout } = this.terminal;
    if (out === '') throw badField(field, say`${mention(field)} needs the name of a file.`);
    if (out === '-' && ['xlsx', 'sqlite'].includes(format) && stdout.isTTY)
      throw badField(field, say`A file of this format needs ${mention(field)}.`);
    const target = out === '-' ? (stdout.fd ?? -1) : out;
    keepOffLedger(locate(this.flags).address, target, field);
    const landsOn = (file: string): boolean => isSameFile(file === '-' ? 0 : file, target);
    if (this.read.some(landsOn)) throw badField(field, 'The output would replace an input file. Name another file.');
    if (out !== '-') return out;
    // A pipe or a file gets the data exactly as it is.
    return stdout.isTTY ? escapingStream(stdout) : stdout;
  }

  async close(): Promise<void> {
    await this.context?.close();
    this.context = undefined;
  }
}
