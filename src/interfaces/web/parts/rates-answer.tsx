import type { VNode } from 'preact';
import { UNKNOWN } from '../../../../events/values/figure';
import { type ComponentRow, ratesReport, type Rates } from '../../../features/rates/rates-report';
import { blockUsage } from '../../../reports/charges';
import type { ChargeRates, CitedRate } from '../answers';
import { Swatch } from '../charts/chart';
import { colourFamily } from '../charts/layers';
import { StackChart } from '../charts/stack-chart';
import { usePlace } from '../place';
import { isPhone } from '../use-size';
import { usageUnit } from '../words';
import { Choice } from './fields';
import { ReportView } from './report';
import { useWriter } from './report-text';
import { EstimateLink } from './states';

/** A component's name, beside its colour in the charts. */
export function componentLabel(part: CitedRate & Partial<ComponentRow>): VNode {
  const reason = part.rate === UNKNOWN || part.component === 'unexplained' ? part.reason : null;
  return (
    <span class="component">
      {part.isIncluded ? 'includes ' : <Swatch of={colourFamily(part)} />}
      {part.name} {part.name !== part.component && <span class="id">{part.component}</span>}
      {reason && <small>{reason}</small>}
    </span>
  );
}

export function RatesAnswer({ rates }: { rates: Rates }): VNode {
  const { route } = usePlace();
  const { plain } = useWriter();
  // A phone has room for one block's figures at a time.
  const block = isPhone.use() ? Number(route.get('block') ?? 1) - 1 : undefined;
  const chart = ({ charge, blocks }: ChargeRates): VNode => {
    const parts = blocks[0]?.components ?? [];
    return (
      <>
        {(parts.length > 1 || blocks.length > 1) && parts.some(({ rate }) => rate !== UNKNOWN) && (
          <StackChart label={`The ${charge} charge's components`} blocks={blocks} />
        )}
        {block !== undefined && blocks.length > 1 && (
          <Choice
            label="Block"
            name="block"
            value={String(blocks[block] ? block + 1 : 1)}
            choices={blocks.map((_, at) => [String(at + 1), `${plain(blockUsage(blocks, at))} ${usageUnit()}`])}
          />
        )}
      </>
    );
  };
  return (
    <>
      {rates.certainty === 'stale' && <EstimateLink />}
      <ReportView report={ratesReport(rates, block)} slots={{ chart, component: componentLabel }} />
    </>
  );
}
