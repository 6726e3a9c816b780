// @bellawatt/electric-rate-engine on a sample. It takes a year of hourly loads and bills its calendar months, in
// floats, so it is given twelve bills at a time and no rate change: the easiest form of the work.
const { LoadProfile, RateCalculator } = require('@bellawatt/electric-rate-engine');

const YEAR = 2021;
const HOURS = Array.from({ length: 12 }, (_, month) => 24 * new Date(Date.UTC(YEAR, month + 1, 0)).getUTCDate());
const everyMonth = (value) => Array(12).fill(value);

function elementsOf({ volumetric, ...monthly }) {
  const fixed = Object.entries(monthly).map(([name, [{ rate }]]) => ({ name, charge: Number(rate) }));
  const blocks = volumetric.map(({ rate, upTo }, at) => ({
    name: `block ${at + 1}`,
    charge: Number(rate),
    min: everyMonth(Number(volumetric[at - 1]?.upTo ?? 0)),
    max: everyMonth(upTo === null ? 'Infinity' : Number(upTo)),
  }));
  return [
    { name: 'fixed', rateElementType: 'FixedPerMonth', rateComponents: fixed },
    { name: 'volumetric', rateElementType: 'BlockedTiersInMonths', rateComponents: blocks },
  ];
}

/** The bills of one customer's twelve months of therms. */
function billYear(charges, months) {
  RateCalculator.shouldValidate = false;
  const loads = months.flatMap((therms, month) => Array(HOURS[month]).fill(therms / HOURS[month]));
  const loadProfile = new LoadProfile(loads, { year: YEAR });
  const calculator = new RateCalculator({ name: 'gas', rateElements: elementsOf(charges), loadProfile });
  const costs = calculator.rateElements().map((element) => element.costs());
  return months.map((_, month) => costs.reduce((sum, each) => sum + each[month], 0));
}

module.exports = { billYear };
