# Intermountain Gas RS-1, as proposed in 1980. The other season is left unknown, so that a bill that used it would be refused.
format: 1
book: intermountain
filing: printed
title: The rates as printed
issued: 1980-04-01
effective: 1980-04-01
classes: { RS-1: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: customer, per: month, component: base, classes: [RS-1], months: &winter [12, 1, 2, 3], rate: 7.50 }
  - { kind: rate-sheet, basis: reported, charge: gas, per: therm, component: base, classes: [RS-1], months: *winter, rate: 0.52906 }
  - { kind: rate-sheet, basis: reported, charge: customer, per: month, component: base, classes: [RS-1], months: &summer [4, 5, 6, 7, 8, 9, 10, 11], rate: unknown }
  - { kind: rate-sheet, basis: reported, charge: gas, per: therm, component: base, classes: [RS-1], months: *summer, rate: unknown }
  - { kind: rule, basis: reported, rule: billing, with: { rates-by: closing-read } }
