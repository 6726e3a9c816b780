# PG&E G-NR1
format: 1
book: pge-gnr1
filing: printed
title: The rates as printed
issued: 2022-10-01
effective: 2022-10-01
classes: { G-NR1: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: customer, per: day, restates: { G-NR1: { base: 0.52106 } } }
  - { kind: rate-sheet, basis: reported, charge: public-purpose, per: therm, restates: { G-NR1: { base: 0.06237 } } }
  - { kind: rate-sheet, basis: reported, charge: gas, per: therm, blocks: [4000], restates: { G-NR1: { base: [1.80980, unknown] } } }
  - { kind: rate-sheet, basis: reported, charge: gas, effective: 2022-11-01, restates: { G-NR1: { base: [2.01351, unknown] } } }
