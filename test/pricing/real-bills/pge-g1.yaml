# PG&E G-1
format: 1
book: pge-g1
filing: printed
title: The rates as printed
issued: 2025-10-01
effective: 2025-10-01
classes: { G-1: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: gas, per: therm, blocks: [0.49], blocks-per: day, restates: { G-1: { base: [2.52299, 3.03685] } } }
  - { kind: rate-sheet, basis: reported, charge: gas, effective: 2025-11-01, blocks: [1.48], blocks-per: day, restates: { G-1: { base: [2.63904, unknown] } } }
  - { kind: rate-sheet, basis: reported, charge: public-purpose, per: therm, restates: { G-1: { base: 0.14324 } } }
  - { kind: rule, basis: reported, rule: billing, with: { usage-decimals: 0 } }
  - { kind: rule, basis: reported, rule: surcharge, id: users-tax, with: { name: Users' tax, percent: 5.5, charges: [gas] } }
