import { Injectable } from '@nestjs/common';
import type { Form } from '../../../events/values/forms/form';
import { type FilingSource, MAX_FILE_BYTES, readSmallFile, tooLarge } from '../filings';
import { BooksService } from '../../platform/ledger/books.service';
import type { Question } from '../../platform/operations/question';
import type { Amortization, AmortizationInputs } from './models/amortization';
import type { CostInputs, CostOfService } from './models/cost-of-service';
import type { Decoupling, DecouplingInputs } from './models/decoupling';
import type { RequirementInputs, RevenueRequirement } from './models/revenue-requirement';

/** The path of a YAML or JSON file, or its name and text. */
export type ModelSource = FilingSource;

async function read(source: ModelSource, form: Form): Promise<unknown> {
  const file = typeof source === 'string' ? await readSmallFile(source) : source;
  if (Buffer.byteLength(file.text) > MAX_FILE_BYTES) throw tooLarge(file.name);
  return (await import('./models/inputs')).readInputs(file, form);
}

/** The calculations behind a filing's amounts, each over a small input file. */
@Injectable()
export class ModelsService {
  constructor(private readonly books: BooksService) {}

  async revenueRequirement(source: ModelSource): Promise<RevenueRequirement> {
    const { requirementForm, revenueRequirement } = await import('./models/revenue-requirement');
    return revenueRequirement((await read(source, requirementForm)) as RequirementInputs);
  }

  async costOfService(source: ModelSource): Promise<CostOfService> {
    const { costForm, costOfService } = await import('./models/cost-of-service');
    return costOfService((await read(source, costForm)) as CostInputs);
  }

  async amortize(source: ModelSource): Promise<Amortization> {
    const { amortizationForm, amortize } = await import('./models/amortization');
    return amortize((await read(source, amortizationForm)) as AmortizationInputs);
  }

  async decoupling(source: ModelSource, question: Question = {}): Promise<Decoupling> {
    const { decouplingForm, decouplingIn } = await import('./models/decoupling');
    const inputs = (await read(source, decouplingForm)) as DecouplingInputs;
    return decouplingIn(await this.books.tariff(question, inputs.class), inputs, question.strict);
  }
}
