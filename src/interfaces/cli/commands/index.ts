import { loadOperation, OPERATION_GROUPS, type OperationName } from '../../../features/operations';
import type { AnyCommand } from '../command';

type CommandName = OperationName | 'init' | 'serve';

/** The commands that do more than run an operation and show its report. */
const HAND_WRITTEN: Partial<Record<CommandName, () => Promise<{ default: AnyCommand }>>> = {
  rebill: () => import('./rebill'),
  serve: () => import('./serve'),
  review: () => import('./review'),
  decoupling: () => import('./decoupling'),
  exhibits: () => import('./exhibits'),
  document: () => import('./document'),
  draft: () => import('./draft'),
  init: () => import('./init'),
  watch: () => import('./watch'),
  verify: () => import('./verify'),
  backup: () => import('./backup'),
  restore: () => import('./restore'),
};

const WITHOUT_OPERATION: Readonly<Record<string, readonly CommandName[]>> = { 'Keep the ledger': ['init', 'serve'] };

const MOST_USED: readonly CommandName[] = [
  'rates',
  'bill',
  'history',
  'changes',
  'diff',
  'review',
  'rebill',
  'draft',
  'record',
  'audit',
  'pga',
  'serve',
];

const GROUPED = Object.entries(OPERATION_GROUPS).flatMap(([heading, operations]) =>
  [...(WITHOUT_OPERATION[heading] ?? []), ...(Object.keys(operations) as OperationName[])].map((name) => ({
    name,
    heading,
  })),
);

/** Each command, with its heading in the help. */
export const COMMANDS = [
  ...MOST_USED.map((name) => ({ name, heading: 'Most used' })),
  ...GROUPED.filter(({ name }) => !MOST_USED.includes(name)),
];

export async function loadCommand(name: CommandName): Promise<AnyCommand> {
  const handWritten = await HAND_WRITTEN[name]?.();
  return handWritten?.default ?? ({ operation: await loadOperation(name as OperationName) } as AnyCommand);
}
