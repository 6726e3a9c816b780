# Nicor Gas, Rate 4
format: 1
book: nicor
filing: printed
title: The rates as printed
issued: 2017-12-01
effective: 2017-12-01
classes: { 4: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: customer, per: month, restates: { 4: { base: 68.57, rider: 5.30, franchise: 0.18 } } }
  - { kind: rate-sheet, basis: reported, charge: distribution, per: therm, blocks: [150], restates: { 4: { base: [0.1201, 0.0549] } } }
  - { kind: rate-sheet, basis: reported, charge: environmental, per: therm, restates: { 4: { environmental: 0.0047 } } }
  - { kind: rate-sheet, basis: reported, charge: efficiency, per: therm, restates: { 4: { efficiency: 0.0046 } } }
  - { kind: rate-sheet, basis: reported, charge: gas, per: therm, restates: { 4: { gas: 0.33 } } }
  - { kind: rate-sheet, basis: reported, charge: environmental, effective: 2018-01-01, restates: { 4: { environmental: 0.0051 } } }
  - { kind: rate-sheet, basis: reported, charge: efficiency, effective: 2018-01-01, restates: { 4: { efficiency: 0.0062 } } }
  - { kind: rate-sheet, basis: reported, charge: gas, effective: 2018-01-01, restates: { 4: { gas: 0.32 } } }
  - { kind: rule, basis: reported, rule: billing, with: { service-days: from-opening-read, split-decimals: 2 } }
  - { kind: rule, basis: reported, rule: surcharge, id: plant, with: { name: Plant, percent: 12.68, components: [base], prorate: true } }
  - { kind: rule, basis: reported, rule: surcharge, id: plant, effective: 2018-01-01, with: { name: Plant, percent: 11.54, components: [base], prorate: true } }
  - kind: rule
    basis: reported
    rule: surcharge
    id: municipal-tax
    with: { name: Municipal tax, percent: 5.15, charges: &all [customer, distribution, environmental, efficiency, gas, plant] }
  - { kind: rule, basis: reported, rule: surcharge, id: fund-tax, with: { name: Utility fund tax, percent: 0.1, charges: *all } }
  - { kind: rule, basis: reported, rule: surcharge, id: state-tax, with: { name: State revenue tax, percent: 5, charges: *all } }
