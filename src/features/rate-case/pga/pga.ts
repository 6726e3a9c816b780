import { Exact } from '../../../../events/values/figure';
import { merged } from '../../../../events/values/forms/shape';
import { dateInWords } from '../../../../events/values/text';
import { answerHeading } from '../../../../projections/answer';
import type { Tariff } from '../../../../projections/tariff';
import { operation } from '../../../platform/operations/operation';
import { Question } from '../../../platform/operations/question';
import type { DeterminantsFile } from '../determinants';
import { FilingRequest, openForFiling } from '../proposal/inputs';
import { type Proposal, tryProposal } from '../proposal/write';
import { collect, sharedEarnings, taxOnChange } from './adjustments';
import { amortize } from './amortize';
import { PgaBuilder } from './builder';
import { priceCost } from './costs';
import { Amortized, Cost, PgaInputs, readPgaInputs } from './inputs';
import { keepAndEnd, refuseUnlisted, sheetsDue } from './lists';
import { proveAccount } from './proof';
import { type Pga, pgaReport } from './report';

export class PgaRequest extends merged(Question, FilingRequest) {}

/** The answer, and its filing as data. A rate case adds its own changes to that filing. */
export function planPga(
  tariff: Tariff,
  forecast: DeterminantsFile,
  inputs: PgaInputs,
  strict?: boolean,
): [Pga, Proposal] {
  const { filing, issued, effective, dockets, earnings, cat } = inputs;
  const { title = `Purchased gas adjustment from ${dateInWords(effective)}` } = inputs;
  const pga = new PgaBuilder(tariff, forecast, inputs);
  for (const cost of inputs.costs) priceCost(pga, cost);
  const amortizing = amortize(pga);
  if (earnings) collect(pga, 'earnings', earnings, () => sharedEarnings(earnings));
  for (const it of inputs['true-up']) collect(pga, 'true-up', it, () => new Exact(it.actual).minus(it.forecast));
  const unlisted = keepAndEnd(pga);
  // The tax on the change in revenue is priced last, since it depends on all the rest.
  if (cat) collect(pga, 'cat', cat, (recovery) => taxOnChange(pga, cat, recovery));
  pga.followParents();
  pga.sumParents();
  refuseUnlisted(pga, unlisted);
  pga.year.refusePartialWeights();

  const [{ year, rules, derivations, last: until }, rates] = [pga, pga.rates()];
  const comment = 'Written by ratebook pga. To change it, change the input and run that again.';
  const proposal = { filing, title, issued, effective, dockets, comment, rates, rules, sheets: sheetsDue(pga) };
  const { text, proposed } = tryProposal(tariff, proposal);
  // Filings that were issued once the rates had started can be no part of the plan.
  const asKnown = proposed.seenAs({ knownOn: issued > effective ? issued : effective });
  const answer = {
    ...{ ...answerHeading(tariff), ...year.conclude(strict), filing, effective, until },
    determinants: forecast.name,
    derivations,
    proofs: amortizing.map((each) => proveAccount(asKnown, each, inputs.decimals)),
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
