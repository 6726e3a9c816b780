// Builders for the filings of an invented utility. Figures are text, as in a file.

export function filing(id: string, effective: string, changes: object[], more: object = {}) {
  return {
    format: 1,
    book: 'test-gas',
    filing: id,
    title: `Filing ${id}`,
    issued: effective,
    effective,
    changes,
    ...more,
  };
}

/** Sets one component of class R's volumetric charge, unless `more` says otherwise. */
export function set(component: string, rate: string | string[], more: object = {}) {
  const sheet = { number: '1', revision: 'unknown' };
  return { kind: 'rate-sheet', sheet, charge: 'volumetric', component, classes: ['R'], rate, ...more };
}

export function restate(restates: object, more: object = {}) {
  return {
    kind: 'general-rate-case',
    sheet: { number: '1', revision: 'unknown' },
    charge: 'volumetric',
    restates,
    ...more,
  };
}

export function rule(name: string, parameters: object, more: object = {}) {
  return { kind: 'rule', sheet: { number: 'R-1', revision: 0 }, rule: name, with: parameters, ...more };
}

/** From 2022-01-01: R pays $10.00 and 0.50 + 0.40 a therm; L pays $400.00 and 0.30, 0.20 or 0.10 by block. */
export const RATE_CASE = filing(
  'case',
  '2022-01-01',
  [
    set('base', '10.00', { charge: 'customer', per: 'month' }),
    set('base', '0.50000', { per: 'therm' }),
    set('commodity', '0.40000', { kind: 'pga-update' }),
    set('base', '400.00', { charge: 'customer', per: 'month', classes: ['L'] }),
    set('base', ['0.30000', '0.20000', '0.10000'], { per: 'therm', blocks: ['1000', '5000'], classes: ['L'] }),
  ],
  {
    issued: '2021-12-01',
    classes: {
      R: { name: 'Residential', options: { city: ['none', 'avon'], supply: ['annual', 'winter'] } },
      L: { name: 'Large volume', options: { pipeline: ['volumetric', 'peak'] } },
    },
    components: { base: { role: 'margin' }, commodity: { role: 'gas-cost' } },
  },
);
