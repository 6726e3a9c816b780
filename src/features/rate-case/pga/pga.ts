import { lastDayOfYearFrom } from '../../../../events/values/calendar';
import { merged } from '../../../../events/values/forms/shape';
import { dateInWords } from '../../../../events/values/text';
import { the } from '../../../../events/values/wording';
import { answerHeading } from '../../../../projections/answer';
import { bookMeasures } from '../../../../projections/catalog/measures';
import type { Tariff } from '../../../../projections/tariff';
import { operation } from '../../../platform/operations/operation';
import { Question } from '../../../platform/operations/question';
import type { DeterminantsFile } from '../determinants';
import { badInput } from '../inputs';
import { MonthlyUsage } from '../monthly-usage';
import { FilingRequest, openForFiling } from '../proposal/inputs';
import { Renewal } from '../proposal/renewal';
import { settingsAt } from '../proposal/settings';
import { type Proposal, tryProposal } from '../proposal/write';
import { classVolumes } from '../volumes';
import { Year } from '../year';
import { shareEarnings, trueUp } from './adjustments';
import { amortize } from './amortize';
import { priceCost } from './costs';
import { Amortized, Cost, PgaInputs, readPgaInputs } from './inputs';
import { settleTheRest, sheetsDue } from './lists';
import { proveAccount } from './proof';
import { type Pga, pgaReport } from './report';
import type { Work } from './work';

export class PgaRequest extends merged(Question, FilingRequest) {}

/** The answer, and its filing as data. A rate case adds its own changes to that filing. */
export function planPga(
  tariff: Tariff,
  forecast: DeterminantsFile,
  inputs: PgaInputs,
  strict?: boolean,
): [Pga, Proposal] {
  const { filing, issued, effective, dockets, until = lastDayOfYearFrom(effective) } = inputs;
  const { title = `Purchased gas adjustment from ${dateInWords(effective)}` } = inputs;
  const year = new Year(tariff, inputs.without);
  const volumes = classVolumes(tariff, forecast, {}, effective);
  const work: Work = {
    ...{ tariff, unit: bookMeasures(tariff).unit, inputs, year, evidence: year.evidence, rules: [], derivations: [] },
    ...{ forecast: forecast.name, volumes, usage: new MonthlyUsage(tariff, volumes) },
    renewal: new Renewal(settingsAt(tariff, inputs), effective, until),
  };
  for (const cost of inputs.costs) priceCost(work, cost);
  const amortizing = amortize(work);
  if (inputs.earnings) shareEarnings(work, inputs.earnings);
  for (const terms of inputs['true-up']) trueUp(work, terms);
  settleTheRest(work);
  year.refusePartialWeights();

  const { rules, derivations } = work;
  const rates = work.renewal.all();
  if (rates.length + rules.length === 0)
    throw badInput`The input changes nothing. Give ${the.key('costs')}, ${the.key('amortize')}, ${the.key('keep')} or ${the.key('end')}.`;
  const comment = 'Written by ratebook pga. To change it, change the input and run that again.';
  const proposal = { filing, title, issued, effective, dockets, comment, rates, rules, sheets: sheetsDue(work) };
  const { text, proposed } = tryProposal(tariff, proposal);
  // Filings that were issued once the rates had started can be no part of the plan.
  const asKnown = proposed.seenAs({ knownOn: issued > effective ? issued : effective });
  const answer = {
    ...{ ...answerHeading(tariff), ...year.conclude(strict), filing, effective, until },
    determinants: forecast.name,
    derivations,
    proofs: amortizing.map((each) => proveAccount(work, asKnown, each)),
    rates: rates.map(({ component, code, charge: { charge }, when = null, months = null, action, was, value }) => ({
      ...{ component, class: code, charge, when, months, action },
      ...{ before: was.isLive ? was.value : null, after: value },
    })),
    proposal: text,
  };
  return [answer, proposal];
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
    const opened = await openForFiling(request, await readPgaInputs(request.file), books);
    return planPga(...opened, request.strict)[0];
  },
});
