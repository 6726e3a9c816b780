import type { InputName, QuantityInputs, TermInputs } from '../inputs';
import type { ScaledUsage } from './scaled-usage';

/**
 * How the fast path takes each of a bill's inputs: through the `plan`, as a `scaled` figure of each row, or as `daily`
 * figures that all rows share. A row that has a `declined` one is priced in decimal.js.
 */
export const FAST_INPUTS: Readonly<
  Record<keyof TermInputs, 'plan' | 'declined'> & {
    [K in keyof QuantityInputs]-?: K extends keyof ScaledUsage ? 'scaled' : 'daily' | 'declined';
  }
> = {
  options: 'plan',
  billType: 'plan',
  without: 'plan',
  monthEnd: 'plan',
  capacityRelease: 'plan',
  bonusDepreciation: 'plan',
  mddv: 'scaled',
  mhdv: 'scaled',
  hddNormal: 'scaled',
  hddActual: 'scaled',
  normalTemperatures: 'daily',
  actualTemperatures: 'daily',
  earlierTherms: 'declined',
  items: 'plan',
  facilityCost: 'plan',
  facilityYear: 'plan',
  secondClass: 'declined',
  dailyVolume: 'declined',
  secondMddv: 'declined',
};

type ScaledInput = keyof QuantityInputs & keyof ScaledUsage;

export const SCALED_INPUTS = (Object.keys(FAST_INPUTS) as InputName[]).filter(
  (field): field is ScaledInput => FAST_INPUTS[field] === 'scaled',
);
