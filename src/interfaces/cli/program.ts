import { Command, CommanderError } from 'commander';
import { RatebookError, StoreError } from '../../../events/values/error';
import { declaredFields } from '../../../events/values/forms/shape';
import { worded } from '../../../events/values/wording';
import { packageVersion } from '../../platform/package-root';
import { addCommand } from './add-command';
import { COMMANDS, loadCommand } from './commands';
import { addFlags, hyphenated } from './flags';
import { EXIT, Session, SharedFlags, type Terminal } from './session';

/** Loads only the commands that the arguments could name, or all of them for help and for a misspelt one. */
export async function buildProgram(args: readonly string[], session: Session): Promise<Command> {
  const shared: Record<string, unknown> = {};
  const program = new Command('ratebook')
    .description('A ledger of gas utility tariffs: exact, cited rates and bills for any date.')
    .version(packageVersion())
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (it) => session.print(it),
      writeErr: (it) => session.print(it, 'stderr'),
      outputError: () => undefined,
    })
    .exitOverride()
    .addHelpText(
      'after',
      '\nFor its flags and examples: ratebook COMMAND --help\n\nExample:\n  ratebook rates 2 --on 2020-11-01',
    )
    .hook('preAction', () => void (session.flags = shared));
  addFlags(program, declaredFields(SharedFlags), shared);
  const wanted = COMMANDS.filter(({ name }) => args.includes(hyphenated(name)));
  const needsAll = wanted.length === 0 || args.some((arg) => ['help', '--help', '-h'].includes(arg));
  for (const { name, heading } of needsAll ? COMMANDS : wanted) {
    addCommand(program.commandsGroup(`${heading}:`), hyphenated(name), await loadCommand(name), session);
  }
  return program;
}

/** A connection string that was typed in the wrong place must not be echoed with its password. */
function withoutPasswords(message: string): string {
  return message.replace(/(:\/\/)\S*@/g, '$1');
}

function report(error: unknown, session: Session, json: boolean): number {
  if (error instanceof CommanderError && (error.exitCode === 0 || error.code === 'commander.help')) {
    return error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
  }
  const known =
    error instanceof RatebookError
      ? error
      : error instanceof CommanderError
        ? new RatebookError('usage', error.message.replace(/^error: /, '').replace('\n', ' '))
        : new StoreError('internal', `An internal fault, which is worth reporting: ${(error as Error).message}`);
  const { code, field } = known;
  const faults = known.faultsIn(session.names);
  const message = withoutPasswords(worded(known.wording, session.names));
  session.tell(`ratebook: ${message}`);
  if (process.env.RATEBOOK_DEBUG && error !== known) session.tell(withoutPasswords((error as Error).stack ?? ''));
  const details = { code, message, field, ...(faults.length > 0 && { faults }) };
  if (json) session.print(`${JSON.stringify({ error: details }, null, 2)}\n`);
  return known instanceof StoreError ? EXIT.fault : EXIT.badInput;
}

/** Runs one command line, and gives its exit status. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const session = new Session(terminal, args);
  try {
    const program = await buildProgram(args, session);
    await program.parseAsync(args, { from: 'user' }).finally(() => session.close());
    return session.status;
  } catch (error) {
    return report(error, session, args.includes('--json'));
  }
}
