# Philadelphia Gas Works. The taxes' ids come before that of the surcharge that they are levied on.
format: 1
book: pgw
filing: printed
title: The rates as printed
issued: 2023-10-01
effective: 2023-10-01
classes: { GS: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: customer, per: month, restates: { GS: { base: 25.35 } } }
  - { kind: rate-sheet, basis: reported, charge: commodity, per: ccf, restates: { GS: { base: 0.49387 } } }
  - { kind: rate-sheet, basis: reported, charge: distribution, per: ccf, restates: { GS: { base: 0.69781 } } }
  - { kind: rate-sheet, basis: reported, charge: gas-adjustment, per: ccf, restates: { GS: { base: -0.13612 } } }
  - { kind: rate-sheet, basis: reported, charge: weather, per: month, restates: { GS: { base: 21.51 } } }
  - kind: rule
    basis: reported
    rule: surcharge
    id: city-tax
    with: { name: City sales tax, percent: 1, charges: &all [customer, commodity, distribution, gas-adjustment, weather, system] }
  - { kind: rule, basis: reported, rule: surcharge, id: state-tax, with: { name: State sales tax, percent: 7, charges: *all } }
  - { kind: rule, basis: reported, rule: surcharge, id: system, with: { name: System improvement, percent: 7.5, charges: [customer, distribution] } }
