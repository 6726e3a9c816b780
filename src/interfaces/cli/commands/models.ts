import type { Command } from 'commander';
import { ModelsService } from '../../../features/rate-case/models.service';
import type { OutFlags } from '../destination';
import {
  addCommand,
  type AddCommands,
  addQuestion,
  type QuestionFlags,
  questionOf,
  respond,
  withLedger,
} from '../frame';
import type { Grid } from '../show/grid';
import { exportGrid, OUT_FLAG } from '../table-output';

type Flags = QuestionFlags & OutFlags;
type Shows = typeof import('../show/models');

function addModel<T extends object>(
  command: Command,
  work: (models: ModelsService, file: string, flags: Flags) => Promise<T>,
  pick: (shows: Shows) => [(answer: T) => Grid, (answer: T) => string],
): void {
  command.option(...OUT_FLAG).action((file: string, flags: Flags) =>
    withLedger(flags, async (context) => {
      const answer = await work(context.get(ModelsService), file, flags);
      const [grid, show] = pick(await import('../show/models'));
      await exportGrid(flags, grid(answer), file);
      respond(flags, answer, show);
    }),
  );
}

export const modelCommands: AddCommands = (program) => {
  const add = (name: string, summary: string, how = addCommand): Command =>
    how(program, `${name} <file>`, summary, `${name} inputs.yaml`);
  addModel(
    add('revenue-requirement', 'The revenue increase that earns the allowed return'),
    (models, file) => models.revenueRequirement(file),
    (shows) => [shows.requirementGrid, shows.showRequirement],
  );
  addModel(
    add('decoupling', "The deferral for usage that misses the tariff's baseline", addQuestion),
    (models, file, flags) => models.decoupling(file, questionOf(flags)),
    (shows) => [shows.decouplingGrid, shows.showDecoupling],
  );
  addModel(
    add('amortize', 'A balance run down month by month, with interest'),
    (models, file) => models.amortize(file),
    (shows) => [shows.amortizationGrid, shows.showAmortization],
  );
  addModel(
    add('cost-of-service', 'The level monthly charge that pays for an investment'),
    (models, file) => models.costOfService(file),
    (shows) => [shows.costGrid, shows.showCost],
  );
};
