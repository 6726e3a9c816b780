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
  settingKey,
  tryProposal,
  withUnrecorded,
} from '../rate-case';

export interface GivenPga {
  readonly inputs: PgaInputs;
  readonly forecast: DeterminantsFile;
}

/** Works the PGA on the new margins, as if they were approved, and joins the two as one filing. */
export function joinPga(tariff: Tariff, margins: Proposal, { inputs, forecast }: GivenPga): [Proposal, Pga] {
  const { filing, issued, effective, dockets = [] } = margins;
  if (inputs.effective !== effective)
    throw badInput`The PGA starts on ${the.day(inputs.effective)}, and the rate case on ${the.day(effective)}. One filing needs one ${the.key('effective')}.`;
  const marginsId = `${filing.slice(0, 50)} margins`;
  const file = readUnrecorded(tryProposal(tariff, { ...margins, filing: marginsId }).text);
  const approved = withUnrecorded(tariff, { ...file, filing: { ...file.filing, status: 'approved' } });
  const [answer, pga] = planPga(approved, forecast, { ...inputs, filing, issued });

  // Where both set a rate, the PGA's was worked from the new margin, and so holds both moves.
  const taken = new Set(pga.rates.map(settingKey));
  const [docket] = dockets;
  const proposal: Proposal = {
    ...pga,
    ...margins,
    dockets: [...new Set([...dockets, ...(pga.dockets ?? [])])],
    rates: [
      ...margins.rates.filter((it) => it.effective ?? !taken.has(settingKey(it))).map((it) => ({ ...it, docket })),
      ...pga.rates,
    ],
    rules: [...margins.rules.map((it) => ({ ...it, docket })), ...pga.rules],
  };
  return [proposal, answer];
}
