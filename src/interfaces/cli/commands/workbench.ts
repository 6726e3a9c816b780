import { readFileSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import type { Command } from 'commander';
import { badField, countField, optional } from '../../../platform/operations/fields';
import type { DecimalMark } from '../../../platform/tables/cell-figure';
import type { Method } from '../../../features/rate-case/allocate';
import type { ProposalTerms } from '../../../features/rate-case/proposal';
import { RateCaseService } from '../../../features/rate-case/rate-case.service';
import type { VolumesQuestion } from '../../../features/rate-case/volumes';
import { destinationOf, type OutFlags } from '../destination';
import {
  type AddCommands,
  addQuestion,
  collectList,
  OPTION_FLAG,
  optionsOf,
  type QuestionFlags,
  questionOf,
  respond,
  tell,
  withLedger,
} from '../frame';
import { modelCommands } from './models';
import { withAssurance } from '../show/grid';
import { exportGrid, OUT_FLAG } from '../table-output';

interface Flags extends QuestionFlags, OutFlags, Partial<Omit<ProposalTerms, 'revision'>> {
  readonly determinants: string;
  readonly decimal?: DecimalMark;
  readonly option?: string[];
  readonly classes?: string[];
  readonly without?: string[];
  readonly components?: string[];
  readonly on?: string;
  readonly from?: string;
  readonly to?: string;
  readonly whatIf?: string;
  readonly amount: string;
  readonly method: Method;
  readonly revenueSensitive: string;
  readonly decimals?: string;
  readonly propose?: string;
  readonly revision?: string;
}

const DETERMINANTS = [
  '--determinants <file>',
  'a CSV or xlsx file of class, block, therms a year and customers',
] as const;

const PROPOSAL_FLAGS = [
  ['component', '<name>', 'the component that the rates set'],
  ['sheet', '<number>', 'the sheet that will print them'],
  ['revision', '<n>', 'its revision (default: the next)'],
  ['filing', '<id>', "the filing's id (default: the file's name)"],
  ['title', '<text>', "the filing's title"],
  ['kind', '<kind>', 'the kind of change (default: deferral-amortization)'],
  ['issued', '<date>', 'when it is filed (default: today, or the effective date if earlier)'],
  ['effective', '<date>', "the rates' first day (default: --on)"],
  ['until', '<date>', 'their last day (default: a year on; none for a general-rate-case)'],
] as const;

const shows = (): Promise<typeof import('../show/rate-case')> => import('../show/rate-case');

function readsVolumes(command: Command): Command {
  return command
    .option(...OPTION_FLAG)
    .option('--decimal <point|comma>', "the file's decimal mark, where its cells leave that in doubt")
    .option(...OUT_FLAG);
}

function pricesClasses(command: Command): Command {
  return readsVolumes(
    command
      .requiredOption(...DETERMINANTS)
      .option('--classes <class,...>', "only these of the file's classes", collectList)
      .option('--without <charge,...>', 'leave these charges out', collectList),
  );
}

function volumesQuestion(flags: Flags): VolumesQuestion & Pick<Flags, 'on' | 'without'> {
  const { determinants, decimal, classes, on, without } = flags;
  return { ...questionOf(flags), determinants, decimal, classes, on, without, options: optionsOf(flags.option) };
}

function proposalOf(flags: Flags): ProposalTerms | undefined {
  const { propose, component, sheet, title, kind, issued, effective, until } = flags;
  if (propose === undefined) {
    const [stray] = PROPOSAL_FLAGS.find(([name]) => flags[name] !== undefined) ?? [];
    if (stray) throw badField('propose', `--${stray} describes a proposed filing, which needs --propose FILE.`);
    return undefined;
  }
  if (!/\.ya?ml$/i.test(propose)) throw badField('propose', '--propose needs the name of a file that ends in .yaml.');
  if (component === undefined || sheet === undefined)
    throw badField('propose', '--propose needs --component and --sheet.');
  const revision = optional(countField, 'revision', flags.revision);
  const filing = flags.filing ?? basename(propose, extname(propose));
  return { filing, component, sheet, revision, title, kind, issued, effective, until };
}

const addAccounts: AddCommands = (program) => {
  const summary = 'Each deferral: its balance, what its rate collects, and what remains';
  readsVolumes(
    addQuestion(program, 'accounts', summary, 'accounts --on 2021-10-31 --determinants volumes.csv')
      .option('--on <date>', 'the balances at the end of this day (default: today)')
      .option(...DETERMINANTS),
  ).action((flags: Flags) =>
    withLedger(flags, async (context) => {
      const accounts = await context.get(RateCaseService).accounts(volumesQuestion(flags));
      const { accountsGrid, showAccounts } = await shows();
      await exportGrid(flags, withAssurance(accountsGrid(accounts), accounts), flags.determinants);
      respond(flags, accounts, showAccounts);
    }),
  );
};

const addImpact: AddCommands = (program) => {
  pricesClasses(
    addQuestion(
      program,
      'impact',
      'The average bill and revenue of each class, before and after',
      'impact --from 2020-10-31 --to 2020-11-01 --determinants volumes.csv --classes 2,27',
      'impact --what-if 21-12.yaml --determinants volumes.csv',
    )
      .option('--from <date>', 'the earlier day, at the approved rates')
      .option('--to <date>', 'the later day')
      .option('--what-if <file>', 'count this filing on the later day, by default its first; nothing is recorded'),
  ).action((flags: Flags) =>
    withLedger(flags, async (context) => {
      const { from, to, whatIf } = flags;
      const impact = await context.get(RateCaseService).impact({ ...volumesQuestion(flags), from, to, whatIf });
      const { impactGrid, showImpact } = await shows();
      await exportGrid(flags, withAssurance(impactGrid(impact), impact), flags.determinants, whatIf);
      respond(flags, impact, showImpact);
    }),
  );
};

const addRevenue: AddCommands = (program) => {
  const summary = "A year's revenue by class and component";
  pricesClasses(
    addQuestion(program, 'revenue', summary, 'revenue --on 2020-11-01 --determinants volumes.csv')
      .option('--on <date>', 'the day whose rates apply (default: today)')
      .option('--components <name,...>', 'only these components, even if within another', collectList),
  ).action((flags: Flags) =>
    withLedger(flags, async (context) => {
      const question = { ...volumesQuestion(flags), components: flags.components };
      const revenue = await context.get(RateCaseService).revenue(question);
      const { revenueGrid, showRevenue } = await shows();
      await exportGrid(flags, withAssurance(revenueGrid(revenue), revenue), flags.determinants);
      respond(flags, revenue, showRevenue);
    }),
  );
};

const addAllocate: AddCommands = (program) => {
  const command = pricesClasses(
    addQuestion(
      program,
      'allocate',
      'Turn an amount into a rate for each class and block, and into a proposed filing',
      'allocate --amount -2003324 --method equal-margin --revenue-sensitive 2.777 --determinants volumes.csv --on 2014-01-01',
    )
      .requiredOption('--amount <dollars>', 'what to collect in a year, before the gross-up; a credit is negative')
      .requiredOption('--method <method>', 'equal-cent, equal-margin or equal-revenue')
      .requiredOption('--revenue-sensitive <percent>', 'the costs that are a share of revenue; 0 for none')
      .option('--on <date>', 'the day whose rates weigh the classes (default: today)')
      .option('--decimals <n>', 'of a rate (default: 5)'),
  ).option('--propose <file>', 'write the rates to this .yaml file, as a proposed filing');
  for (const [name, value, about] of PROPOSAL_FLAGS) command.option(`--${name} ${value}`, `with --propose: ${about}`);
  command.action((flags: Flags) =>
    withLedger(flags, async (context) => {
      const { amount, method, revenueSensitive, determinants, propose } = flags;
      const allocation = await context.get(RateCaseService).allocate({
        ...{ ...volumesQuestion(flags), amount, method, revenueSensitive },
        decimals: optional(countField, 'decimals', flags.decimals),
        proposal: proposalOf(flags),
      });
      const { allocationGrid, showAllocation } = await shows();
      const { proposal } = allocation;
      const destination = propose !== undefined && destinationOf({ ...flags, out: propose }, [determinants], 'propose');
      if (
        propose !== undefined &&
        statSync(propose, { throwIfNoEntry: false })?.isFile() &&
        readFileSync(propose, 'utf8') !== proposal?.text
      ) {
        throw badField('propose', `${propose} already exists, with other content. Remove it, or name another file.`);
      }
      await exportGrid(flags, withAssurance(allocationGrid(allocation), allocation), determinants);
      if (destination && proposal) {
        const { writeWhole } = await import('../../../platform/tables/output');
        await writeWhole(destination, async (write) => write(Buffer.from(proposal.text)));
        tell(`Wrote ${propose}. Nothing is recorded until you run ratebook record on it.`);
      }
      respond(flags, allocation, showAllocation);
    }),
  );
};

export const workbenchCommands: AddCommands = (program) => {
  for (const add of [addAccounts, addImpact, addRevenue, addAllocate, modelCommands]) add(program);
};
