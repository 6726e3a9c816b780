import type { Inputs, Mechanism } from '../mechanism';
import { assumptions } from './assumptions';
import { billing } from './billing';
import { combination } from './combination';
import { credits } from './credit';
import { facility } from './facility';
import { items } from './items';
import { minimum } from './minimum';
import { proration } from './proration';
import { surcharges } from './surcharge';
import { weather } from './weather';

/** In the order in which they act: each sees the lines of those before it. */
const DECLARED = [
  billing,
  combination,
  proration,
  weather,
  minimum,
  items,
  facility,
  credits,
  surcharges,
  assumptions,
] as const;

export const MECHANISMS: readonly Mechanism[] = DECLARED;

type Joined<All, Kind extends 'terms' | 'quantities'> = All extends readonly [infer First extends Inputs, ...infer Rest]
  ? InstanceType<NonNullable<First[Kind]>> & Joined<Rest, Kind>
  : object;

export type MechanismTerms = Joined<typeof DECLARED, 'terms'>;
export type MechanismQuantities = Joined<typeof DECLARED, 'quantities'>;
