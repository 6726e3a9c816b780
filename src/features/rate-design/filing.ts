import { Exact, exactSum } from '../../../events/values/figure';
import { isUnit } from '../../../events/values/units';
import { the } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import {
  badInput,
  type DeterminantsFile,
  type Pga,
  type PgaInputs,
  planPga,
  type Proposal,
  readUnrecorded,
  Renewal,
  renewMarginRules,
  settingKey,
  tryProposal,
  withUnrecorded,
  type Year,
} from '../rate-case';
import type { CaseInputs } from './inputs';
import { checkRates, moveMargins } from './margins';
import type { DesignedRate, RateCase } from './report';

export interface GivenPga {
  readonly inputs: PgaInputs;
  readonly forecast: DeterminantsFile;
}

interface Written extends Pick<RateCase, 'renewed'>, ReturnType<typeof tryProposal> {
  readonly pga?: Pga;
}

/** Works the PGA on the new margins, as if they were approved, and joins the two as one filing. */
function joinPga(tariff: Tariff, margins: Proposal, { inputs, forecast }: GivenPga): Omit<Written, 'renewed'> {
  const { filing, issued, effective, dockets = [] } = margins;
  if (inputs.effective !== effective)
    throw badInput`The PGA starts on ${the.day(inputs.effective)}, and the rate case on ${the.day(effective)}. One filing needs one ${the.key('effective')}.`;
  const marginsId = `${filing.slice(0, 50)} margins`;
  const file = readUnrecorded(tryProposal(tariff, { ...margins, filing: marginsId }).text);
  const approved = withUnrecorded(tariff, { ...file, filing: { ...file.filing, status: 'approved' } });
  const [answer, pga] = planPga(approved, forecast, { ...inputs, filing, issued });

  // Where both set a rate, the PGA's was worked from the new margin, and so holds both moves.
  const taken = new Set(pga.rates.map(settingKey));
  const own = margins.rates.filter((it) => it.effective ?? !taken.has(settingKey(it)));
  const [docket] = dockets;
  const joined = {
    dockets: [...new Set([...dockets, ...(pga.dockets ?? [])])],
    rates: [...own.map((it) => ({ ...it, docket })), ...pga.rates],
    rules: [...margins.rules.map((it) => ({ ...it, docket })), ...pga.rules],
  };
  return { ...tryProposal(tariff, { ...pga, ...margins, ...joined }), pga: answer };
}

/** The designed rates as a proposed filing, with the PGA if there is one. `year` has the rates before the case. */
export function writeFiling(
  tariff: Tariff,
  year: Year,
  rates: readonly DesignedRate[],
  inputs: CaseInputs & Pick<Proposal, 'positions'>,
  given?: GivenPga,
): Written {
  const { filing, issued, effective, docket, replaces, positions, 'retroactive-to': from = effective } = inputs;
  const { title = `General rate case${docket ? ` ${docket}` : ''}${given ? ', with the PGA' : ''}` } = inputs;
  const renewal = new Renewal(tariff, issued, from);
  moveMargins(renewal, year.tariff, rates);
  const averageMove = (code: string): Exact => {
    const { therms = '0' } = year.classes.find((it) => it.code === code) ?? {};
    const onUsage = rates.filter((it) => it.class === code && isUnit(it.per));
    const added = exactSum(onUsage.map((it) => new Exact(it.quantity).times(it.marginChange)));
    return therms === '0' ? added : added.div(therms);
  };
  const renewed = renewMarginRules(renewal, averageMove, year.tariff);
  const start = from < effective && { effective: from };
  const margins: Proposal = {
    ...{ filing, title, issued, effective, dockets: docket === undefined ? undefined : [docket], replaces, positions },
    comment: 'Written by ratebook rate-case. To change it, change the input and run that again.',
    rates: renewal.rates().map((rate) => ({ ...rate, ...start })),
    rules: renewed.map(({ change }) => ({ ...change, ...start })),
  };
  if (margins.rates.length === 0 && !given) throw badInput`The input moves no rate.`;
  const alone = tryProposal(tariff, margins);
  checkRates(year.tariff, alone.proposed, effective, rates);
  return { ...(given ? joinPga(tariff, margins, given) : alone), renewed: renewed.map(({ change, ...rule }) => rule) };
}
