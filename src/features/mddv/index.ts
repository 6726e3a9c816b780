export { billingMonths } from './billing-months';
export { highestWithin, initialFromHistory, ratchet, type RuledMonth } from './ratchet';
