import type { VNode } from 'preact';
import { UNKNOWN } from '../../../../events/values/figure';
import { ratesReport, type Rates } from '../../../features/rates/rates-report';
import type { ChargeRates } from '../answers';
import { StackChart } from '../charts/stack-chart';
import { route } from '../route';
import { blockName, usageUnit } from '../words';
import { Field } from './fields';
import { EstimateLink, isPhone } from './layout';
import { ReportView } from './report';

export function RatesAnswer({ rates }: { rates: Rates }): VNode {
  // A phone has room for one block's figures at a time.
  const block = isPhone.value ? Number(route.get('block') ?? 1) - 1 : undefined;
  const chart = ({ charge, blocks }: ChargeRates): VNode => {
    const parts = blocks[0]?.components ?? [];
    const tops = blocks.map(({ upTo }) => upTo);
    const choices = blocks.map((_, at) => [String(at + 1), `${blockName(tops, at)} ${usageUnit()}`] as const);
    return (
      <>
        {(parts.length > 1 || blocks.length > 1) && parts.some(({ rate }) => rate !== UNKNOWN) && (
          <StackChart label={`The ${charge} charge's components`} blocks={blocks} />
        )}
        {block !== undefined && blocks.length > 1 && (
          <Field label="Block" name="block" value={choices[block]?.[0] ?? '1'} choices={choices} />
        )}
      </>
    );
  };
  return (
    <>
      {rates.certainty === 'stale' && <EstimateLink />}
      <ReportView report={ratesReport(rates, block)} slots={{ chart }} />
    </>
  );
}
