import type { InputClass } from '../../../events/values/forms/form';
import type { Checked, Operation } from '../../platform/operations/operation';
import { Session } from './session';

/** What a command has to work with. `flags` are those of its own, which its operation doesn't have. */
export interface Call<Input, Output, Flags> {
  readonly session: Session;
  readonly flags: Checked<Flags>;
  /** What was typed for the operation, not yet checked. */
  readonly typed: { readonly [K in keyof Input]?: string };
  /** The operation's input, checked: what was typed, and `more`. */
  readonly input: (more?: Partial<Input>) => Checked<Input>;
  /** Runs the operation on that input. */
  readonly ask: (more?: Partial<Input>) => Promise<Output>;
  /** Prints the answer's report or its JSON, and writes its table if the flags ask for that. */
  readonly show: (answer: Output) => Promise<void>;
}

/** How the command line offers an operation. A command that has none gives its own `summary`. */
export interface CommandSpec<Input extends object, Output extends object, Flags extends object> {
  readonly operation?: Operation<Input, Output>;
  readonly summary?: string;
  readonly flags?: InputClass<Flags>;
  /** By default, the operation's. */
  readonly args?: readonly NoInfer<(keyof Input | keyof Flags) & string>[];
  readonly examples?: readonly string[];
  readonly moreHelp?: string;
  /** Why `--book` is an error here, where to go on without it could do harm. */
  readonly refusesBook?: string;
  /** By default it asks, and shows the answer. */
  readonly run?: (call: NoInfer<Call<Input, Output, Flags>>) => Promise<void>;
}

export type AnyCall = Call<Record<string, unknown>, object, object>;
export type AnyCommand = CommandSpec<Record<string, unknown>, object, object>;

export function command<Input extends object, Output extends object, Flags extends object>(
  spec: CommandSpec<Input, Output, Flags>,
): AnyCommand {
  return spec as unknown as AnyCommand;
}
