import type { Command } from 'commander';
import { badField } from '../../../events/values/error';
import type { InputClass } from '../../../events/values/forms/form';
import { type Fields, declaredFields, merged } from '../../../events/values/forms/shape';
import { type Checked, checkInput, type Operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { fileAt, isDestination } from '../../platform/given-file';
import type { AnyCall, AnyCommand } from './command';
import { addArguments, addFlags, flagNames } from './flags';
import { proposalFlags, proposalInput, writeProposal } from './proposal-output';
import { Session } from './session';
import { reportFlags, reportOutput } from './report-output';

function pick(given: Record<string, unknown>, fields: Fields): Record<string, unknown> {
  return Object.fromEntries(Object.entries(given).filter(([field]) => fields.has(field)));
}

/** Each output is checked before any work is done. One that is required is by default standard output. */
function placeOutputs(session: Session, fields: Fields, typed: Record<string, unknown>): void {
  for (const [field, { form, required }] of fields) {
    const path = typed[field] as string | undefined;
    if (!isDestination(form) || (path === undefined && !required)) continue;
    if (path === '-' && !required) throw badField(field, `Standard output has the answer, so --${field} needs a name.`);
    typed[field] = session.destination(path, { field, format: typed.format as string | undefined });
  }
}

function prepareCall(session: Session, spec: AnyCommand, given: Record<string, unknown>): AnyCall {
  const { operation, flags = merged() } = spec;
  const type = operation?.input ?? (merged() as InputClass<Record<string, unknown>>);
  const typed = pick({ ...given, book: session.flags.book }, declaredFields(type));
  for (const [field, { form }] of declaredFields(type)) {
    if (form.holds !== 'file' || typed[field] === undefined) continue;
    const paths = [typed[field]].flat() as string[];
    session.read.push(...paths);
    const files = paths.map((path) => fileAt(path, session.terminal));
    typed[field] = form.typing?.repeats ? files : files[0];
  }
  placeOutputs(session, declaredFields(type), typed);
  const checked = (own: InputClass): object => checkInput(own, pick(given, declaredFields(own)));
  const proposing = operation ? checked(proposalFlags(operation)) : {};
  Object.assign(typed, operation && proposalInput(operation, proposing));
  const input = (more = {}): Checked<Record<string, unknown>> => checkInput(type, { ...typed, ...more });
  const show = operation && reportOutput(session, operation, checked(reportFlags(operation)));
  let asked: object | undefined;
  return {
    session,
    flags: checked(flags),
    typed: given as Record<string, string>,
    input,
    async ask(more = {}) {
      const work = async (): Promise<object> =>
        (operation as Operation).run((asked = input(more)), await session.ledger(), session.names);
      const { stdout, stderr } = session.terminal;
      // A line of progress would break into rows that are streamed to the same terminal.
      const isStreamed = typeof typed.out === 'object' && stdout.isTTY;
      return stderr.isTTY && !isStreamed ? (await import('./progress-bar')).showingProgress(stderr, work) : work();
    },
    async show(answer) {
      session.read.push(...(operation?.alsoRead?.(answer) ?? []));
      await writeProposal(session, proposing, answer);
      await show?.(answer, asked ?? input());
    },
  };
}

/** Adds a command, with the arguments, flags and help that its operation declares. */
export function addCommand(program: Command, name: string, spec: AnyCommand, session: Session): void {
  const { operation, moreHelp = '' } = spec;
  const { summary = '', args = [], examples = [] } = { ...operation, ...spec };
  const classes = [
    ...(operation ? [operation.input, reportFlags(operation), proposalFlags(operation)] : []),
    spec.flags,
  ];
  const fields = new Map(classes.flatMap((type?: InputClass) => (type ? [...declaredFields(type)] : [])));
  const given: Record<string, unknown> = {};
  const lines = examples.map((example) => `  ratebook ${example}`).join('\n');
  const command = program.command(name).description(summary).addHelpText('after', `\nExample:\n${lines}${moreHelp}`);
  // A command's own flags are listed before those that every question has.
  const isShared = ([field]: [string, unknown]): number => Number(declaredFields(Question).has(field));
  const flags = [...fields].filter(([field]) => field !== 'book' && !args.includes(field));
  addArguments(command, fields, args);
  addFlags(command, new Map(flags.sort((a, b) => isShared(a) - isShared(b))), given);
  command.action(async () => {
    args.forEach((field, at) => void (given[field] = command.processedArgs[at]));
    session.names = flagNames(fields, args);
    if (session.flags.book !== undefined && !fields.has('book')) {
      if (spec.refusesBook) throw badField('book', spec.refusesBook);
      session.tell(`${name} is about no one book, so --book is not used.`);
    }
    const call = prepareCall(session, spec, given);
    await (spec.run ? spec.run(call) : call.show(await call.ask()));
  });
}
