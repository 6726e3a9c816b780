import { Command, CommanderError } from 'commander';
import { RatebookError, StoreError } from '../../../events/values/error';
import { packageVersion } from '../../platform/package-root';
import { auditCommands } from './commands/audit';
import { billCommands } from './commands/bill';
import { custodyCommands } from './commands/custody';
import { diffCommands } from './commands/diff';
import { draftCommands } from './commands/draft';
import { filingCommands } from './commands/filings';
import { ratesCommands } from './commands/rates';
import { rebillCommands } from './commands/rebill';
import { serveCommands } from './commands/serve';
import { workbenchCommands } from './commands/workbench';
import { type AddCommands, EXIT, tell } from './frame';

const GROUPS: readonly [string, ...AddCommands[]][] = [
  ['Ask:', ratesCommands, diffCommands, billCommands, rebillCommands, serveCommands],
  ['Audit and work a rate case:', auditCommands, workbenchCommands],
  ['Record:', filingCommands, draftCommands],
  ['Keep the ledger:', custodyCommands],
];

export function buildProgram(): Command {
  const program = new Command('ratebook')
    .description('A ledger of gas utility tariffs: exact, cited rates and bills for any date.')
    .version(packageVersion())
    .option('--ledger <where>', 'a file path or an esdb:// connection string (default: RATEBOOK_LEDGER, or your own)')
    .option('--book <id>', "which of the ledger's books")
    .option('--json', 'answer in JSON')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => undefined })
    .exitOverride()
    .addHelpText('after', '\nExample:\n  ratebook rates 2 --on 2020-11-01')
    // Each command gets the flags that all share among its own.
    .hook('preAction', (root, command) => {
      for (const [name, value] of Object.entries(root.opts())) command.setOptionValue(name, value);
    });
  for (const [heading, ...groups] of GROUPS) {
    program.commandsGroup(heading);
    for (const add of groups) add(program);
  }
  return program;
}

/** A connection string that was typed in the wrong place must not be echoed with its password. */
function withoutPasswords(message: string): string {
  return message.replace(/(:\/\/)\S*@/g, '$1');
}

function report(error: unknown, json: boolean): number {
  if (error instanceof CommanderError && (error.exitCode === 0 || error.code === 'commander.help')) {
    return error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
  }
  const known =
    error instanceof RatebookError
      ? error
      : error instanceof CommanderError
        ? new RatebookError('usage', error.message.replace(/^error: /, '').replace('\n', ' '))
        : new StoreError('internal', `An internal fault, which is worth reporting: ${(error as Error).message}`);
  const { code, field, faults } = known;
  const message = withoutPasswords(known.message);
  tell(`ratebook: ${message}`);
  if (process.env.RATEBOOK_DEBUG && error !== known) tell(withoutPasswords((error as Error).stack ?? ''));
  const details = { code, message, field, ...(faults.length > 0 && { faults }) };
  if (json) process.stdout.write(`${JSON.stringify({ error: details }, null, 2)}\n`);
  return known instanceof StoreError ? EXIT.fault : EXIT.badInput;
}

export async function run(args: readonly string[]): Promise<void> {
  try {
    await buildProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error, args.includes('--json'));
  }
}
