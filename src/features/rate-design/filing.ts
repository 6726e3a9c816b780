import { addDays } from '../../../events/values/calendar';
import { Exact, exactSum } from '../../../events/values/figure';
import { isUnit } from '../../../events/values/units';
import { joinWords, said, say, the } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import type { Assurance, Warning } from '../../../projections/timeline/evidence';
import type { Side } from '../../pricing/comparison/bill-change';
import { together } from '../../pricing/comparison/sample-bill';
import {
  averageUsage,
  badInput,
  type Both,
  chargesOnSides,
  missingForBill,
  movement,
  type Proposal,
  renewMarginRules,
  sampleBills,
  tryProposal,
  type Volumes,
} from '../rate-case';
import { CaseInputs } from './inputs';
import { checkRates, type Designed, marginChanges } from './proposal';
import type { RateCase, SampleImpact } from './report';
import { type GivenPga, joinPga } from './with-pga';

const LEVELS = [25, 50, 100, 150, 200];

export type FilingAndBills = Pick<RateCase, 'renewed' | 'bills' | 'pga' | 'proposal'> & Assurance;

/** A class's bills from a quarter of its average usage to twice that. Its demand stays the average. */
function billsByUsage(sides: Both<Side>, volumes: Volumes, without: readonly string[]): [SampleImpact, Assurance][] {
  if (volumes.customers === '0') return [];
  const average = new Exact(averageUsage(volumes));
  return (average.isZero() ? [100] : LEVELS).map((level) => {
    const therms = average.times(level).div(100).toDecimalPlaces(1).toFixed();
    const bills = sampleBills(sides, volumes, therms, { without });
    return [{ class: volumes.code, level, therms, ...movement(bills[0].total, bills[1].total) }, together(bills)];
  });
}

/** The margins do not rest on the sample bills, so a rate that is not on record stops only its class's bills. */
function whyNoBills(sides: Both<Side>, volumes: Volumes, without: readonly string[]): Warning | undefined {
  const lacking = chargesOnSides(sides, volumes).filter((it) => missingForBill(it, volumes) === 'rate');
  const names = [...new Set(lacking.map(({ charge }) => charge))].filter((charge) => !without.includes(charge));
  if (names.length === 0) return undefined;
  const message = say`Class ${volumes.code} has no sample bills, since a rate of ${joinWords(names.map(the.id))} is not on record.`;
  return { code: 'not-compared', ...said(message) };
}

/** The designed rates as a proposed filing, with the PGA if there is one, and the bills that it would give. */
export function writeFiling(
  designed: Designed,
  inputs: CaseInputs,
  heading: Pick<Proposal, 'replaces' | 'positions'>,
  given?: GivenPga,
): FilingAndBills {
  const { tariff, present, from, classes, rates } = designed;
  const { filing, issued, effective, docket, without } = inputs;
  const { title = `General rate case${docket ? ` ${docket}` : ''}${given ? ', with the PGA' : ''}` } = inputs;
  const start = from < effective && { effective: from };
  const moves = classes.map(({ code, volumes: { therms } }) => {
    const onUsage = rates.filter((it) => it.class === code && isUnit(it.per));
    return { code, therms, added: exactSum(onUsage.map((it) => new Exact(it.quantity).times(it.marginChange))) };
  });
  const renewed = renewMarginRules(designed, moves);
  const margins: Proposal = {
    ...{ filing, title, issued, effective, dockets: docket === undefined ? undefined : [docket], ...heading },
    comment: 'Written by ratebook rate-case. To change it, change the input and run that again.',
    rates: marginChanges(designed).map((rate) => ({ ...rate, ...start })),
    rules: renewed.map(({ change }) => ({ ...change, ...start })),
  };
  if (margins.rates.length === 0 && !given) throw badInput`The input moves no rate.`;
  const alone = tryProposal(tariff, margins);
  checkRates(designed, alone.proposed, effective);
  const [whole, pga] = given ? joinPga(tariff, margins, given) : [];
  const { text, proposed } = whole ? tryProposal(tariff, whole) : alone;
  // A case is filed months ahead, so its bills keep the gas costs and the adjustments of the day on which it is filed.
  const [day = issued] = [issued, addDays(effective, -1)].sort();
  const carried = (view: Tariff): Side => ({ tariff: view.seenAs({ carriedTo: effective }), day });
  const sides = [carried(present), pga ? { tariff: proposed, day: effective } : carried(proposed)] as const;
  const unbilled = classes.map(({ volumes }) => whyNoBills(sides, volumes, without));
  const bills = classes.flatMap(({ volumes }, at) => (unbilled[at] ? [] : billsByUsage(sides, volumes, without)));
  const { certainty, warnings } = together([...bills.map(([, assurance]) => assurance), ...(pga ? [pga] : [])]);
  return {
    certainty,
    warnings: [
      ...warnings.filter(({ code }) => !['proposed', 'partial'].includes(code)),
      ...unbilled.flatMap((it) => it ?? []),
    ],
    renewed: renewed.map(({ change, ...rule }) => rule),
    bills: bills.map(([bill]) => bill),
    pga: pga ? { until: pga.until, derivations: pga.derivations, proofs: pga.proofs, rates: pga.rates } : null,
    proposal: text,
  };
}
