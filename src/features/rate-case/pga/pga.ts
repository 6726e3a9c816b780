import { lastDayOfYearFrom } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { merged, Optional } from '../../../../events/values/forms/shape';
import { WithoutField } from '../../../../events/values/forms/shared-fields';
import { say, the } from '../../../../events/values/wording';
import { answerOf } from '../../../../projections/answer';
import type { Tariff } from '../../../../projections/tariff';
import { Evidence } from '../../../../projections/timeline/evidence';
import { operation } from '../../../platform/operations/operation';
import { Question } from '../../../platform/operations/question';
import type { FileInput, GivenFile } from '../../../platform/given-file';
import { DecimalSetting } from '../../../tables/settings';
import { checkWithout } from '../../../pricing/engine';
import type { DeterminantsFile } from '../determinants';
import { fileNamedIn, ModelRequest, readInputs } from '../models/inputs';
import { Renewal } from '../proposal/renewal';
import { settingsAt } from '../proposal/settings';
import { checkIsNew, type Proposal, tryProposal } from '../proposal/write';
import { classVolumes } from '../volumes';
import { FORECAST, openVolumes } from '../volumes-question';
import { Year } from '../year';
import { MonthlyUsage } from '../monthly-usage';
import { shareEarnings, trueUp } from './adjustments';
import { proveAccount } from './proof';
import { amortize } from './amortize';
import { priceCost } from './costs';
import { Amortized, Cost, pgaForm, PgaInputs } from './inputs';
import { settleTheRest, sheetsDue } from './lists';
import { refuse, type Work } from './work';
import { pgaReport, type Pga } from './report';

export class PgaRequest extends merged(Question, ModelRequest, DecimalSetting) {
  @Optional(FORECAST[0], 'The forecast, in place of the file that the input names.')
  readonly determinants?: FileInput;
  @WithoutField readonly without?: readonly string[];
}

/** The answer, and its filing as data. A rate case adds its own changes to that filing. */
export function planPga(
  tariff: Tariff,
  forecast: DeterminantsFile,
  inputs: PgaInputs,
  request: Pick<PgaRequest, 'without' | 'strict'>,
): { answer: Pga; proposal: Proposal } {
  const { filing, issued, effective, dockets, until = lastDayOfYearFrom(effective) } = inputs;
  const { title = `Purchased gas adjustment from ${effective}` } = inputs;
  const without = [...(inputs.without ?? []), ...(request.without ?? [])];
  checkWithout(tariff, without);
  const evidence = new Evidence(tariff);
  const volumes = classVolumes(tariff, forecast, {}, effective);
  const work: Work = {
    ...{ tariff, inputs, evidence, rules: [], derivations: [], year: new Year(evidence, without) },
    ...{ forecast: forecast.name, volumes, usage: new MonthlyUsage(tariff, volumes) },
    renewal: new Renewal(settingsAt(tariff, inputs), effective, until),
  };
  for (const cost of inputs.costs) priceCost(work, cost);
  const amortizing = amortize(work);
  if (inputs.earnings) shareEarnings(work, inputs.earnings);
  for (const terms of inputs['true-up']) trueUp(work, terms);
  settleTheRest(work);
  work.year.refusePartialWeights();

  const { rules, derivations } = work;
  const rates = work.renewal.all();
  if (rates.length + rules.length === 0)
    throw refuse(
      say`The input changes nothing. Give ${the.key('costs')}, ${the.key('amortize')}, ${the.key('keep')} or ${the.key('end')}.`,
    );
  const comment = 'Written by ratebook pga. To change it, change the input and run that again.';
  const proposal = { filing, title, issued, effective, dockets, comment, rates, rules, sheets: sheetsDue(work) };
  const { text, proposed } = tryProposal(tariff, proposal);
  // Filings that were issued once the rates had started can be no part of the plan.
  const asKnown = proposed.seenAs({ knownOn: issued > effective ? issued : effective });
  const answer = {
    ...{ ...answerOf(tariff), ...work.year.conclude(request.strict), filing, effective, until },
    determinants: forecast.name,
    derivations,
    proofs: amortizing.map((each) => proveAccount(work, asKnown, each)),
    rates: rates.map(({ component, code, charge: { charge }, when = null, months = null, action, was, value }) => ({
      ...{ component, class: code, charge, when, months, action },
      ...{ before: was.isLive ? was.value : null, after: value },
    })),
    proposal: text,
  };
  return { answer, proposal };
}

export async function readPgaInputs(file: GivenFile): Promise<PgaInputs> {
  return (await readInputs(file, pgaForm)) as PgaInputs;
}

export default operation({
  summary: "Build the year's purchased gas adjustment, from costs and account balances, as one proposed filing",
  input: PgaRequest,
  routes: ['POST pga'],
  args: ['file'],
  fileKeys: { heading: PgaInputs, costs: Cost, amortize: Amortized },
  examples: ['pga inputs.yaml --propose 21-12.yaml'],
  report: pgaReport,
  proposes: true,
  alsoRead: ({ determinants }: Pga) => [determinants],
  download: 'also',
  async run(request, { books }): Promise<Pga> {
    const inputs = await readPgaInputs(request.file);
    const { book = inputs.book } = request;
    if (book !== (inputs.book ?? book))
      throw badField('book', `The input is for ${inputs.book ?? ''}, not ${book ?? ''}.`);
    const [tariff, forecast] = await openVolumes(
      {
        ...request,
        book,
        determinants: request.determinants ?? fileNamedIn(request.file, 'determinants', inputs.determinants),
      },
      books,
    );
    checkIsNew(tariff, inputs.filing);
    return planPga(tariff, forecast, inputs, request).answer;
  },
});
