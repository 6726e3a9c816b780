import type { INestApplicationContext } from '@nestjs/common';
import type { Command } from 'commander';
import type { Options } from '../../../events/filings/change';
import { quoted } from '../../../events/values/error';
import { IntakeService } from '../../features/filings/intake.service';
import { locate } from '../../platform/ledger/location';
import { startContext } from '../../ratebook.module';
import { badField, countField, optional } from '../../platform/operations/fields';
import type { Question } from '../../platform/operations/question';

export type AddCommands = (program: Command) => void;

/** The flags that every command takes. */
export interface LedgerFlags {
  readonly ledger?: string;
  readonly book?: string;
  readonly json?: boolean;
}

export interface QuestionFlags extends LedgerFlags {
  readonly knownOn?: string;
  readonly at?: string;
  readonly includeProposed?: boolean;
  readonly strict?: boolean;
}

export const EXIT = { answered: 0, findings: 1, badInput: 2, fault: 3 } as const;

/** `usage` is the name with its arguments; each example is what follows `ratebook`. */
export function addCommand(program: Command, usage: string, summary: string, ...examples: string[]): Command {
  const lines = examples.map((example) => `  ratebook ${example}`).join('\n');
  return program.command(usage).description(summary).addHelpText('after', `\nExample:\n${lines}`);
}

/** A command that answers from the ledger, in any view of it. */
export function addQuestion(program: Command, usage: string, summary: string, ...examples: string[]): Command {
  return addCommand(program, usage, summary, ...examples)
    .option('--known-on <date>', 'count only the filings issued, and decisions made, by this day')
    .option('--at <position>', "count only the book's first N events")
    .option('--include-proposed', 'count proposed and suspended filings too')
    .option('--strict', 'refuse an answer that is not filed, approved and free of revision gaps');
}

export function questionOf({ book, knownOn, at, includeProposed, strict }: QuestionFlags): Question {
  return { book, knownOn, at: optional(countField, 'at', at), includeProposed, strict };
}

/** For a flag that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** For a flag that takes a list with commas, and may be repeated. */
export function collectList(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(',').flatMap((each) => each.trim() || [])];
}

export const OPTION_FLAG = ['--option <name=value>', "one of the class's options; may be repeated", collect] as const;

export function optionsOf(pairs: readonly string[] = []): Options {
  const options = new Map<string, string>();
  for (const pair of pairs.flatMap((each) => each.split(','))) {
    const [name = '', value, ...rest] = pair.split('=').map((part) => part.trim());
    if (!name || !value || rest.length > 0)
      throw badField('options', `--option takes NAME=VALUE, not ${quoted(pair)}.`);
    if ((options.get(name) ?? value) !== value) throw badField('options', `The option ${name} is given two values.`);
    options.set(name, value);
  }
  return Object.fromEntries(options);
}

/** Anything that is not the answer. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** Prints the answer as JSON or for people. With `findings`, or if it is stale, the exit status is 1. */
export function respond<T extends object>(
  flags: LedgerFlags,
  answer: T,
  show: (answer: T) => string,
  findings = false,
): void {
  process.stdout.write(`${flags.json ? JSON.stringify(answer, null, 2) : show(answer)}\n`);
  if (findings || ('certainty' in answer && answer.certainty === 'stale')) process.exitCode = EXIT.findings;
}

/** Opens the ledger for one command's work. Only `create` makes a named file that is missing. */
export async function withLedger(
  flags: LedgerFlags,
  work: (context: INestApplicationContext) => Promise<void>,
  { create = false } = {},
): Promise<void> {
  const context = await startContext({ ledger: flags.ledger, create });
  try {
    const { address, isDefault } = locate(flags);
    if (isDefault && !create && (await context.get(IntakeService).lacksShipped(address))) {
      tell('This release of ratebook ships filings that the default ledger lacks. Run ratebook init to record them.');
    }
    await work(context);
  } finally {
    await context.close();
  }
}
