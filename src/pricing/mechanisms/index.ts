import type { Mechanism } from '../context';
import { assumptions } from './assumptions';
import { combination } from './combination';
import { credits } from './credit';
import { facility } from './facility';
import { items } from './items';
import { minimum } from './minimum';
import { proration } from './proration';
import { surcharges } from './surcharge';
import { weather } from './weather';

/** In the order in which they act: each sees the lines of those before it. */
export const MECHANISMS: readonly Mechanism[] = [
  combination,
  proration,
  weather,
  minimum,
  items,
  facility,
  credits,
  surcharges,
  assumptions,
];
