# Atmos Energy Kentucky, G-1
format: 1
book: atmos
filing: printed
title: The rates as printed
issued: 2024-01-01
effective: 2024-01-01
components: { base: { role: margin } }
classes: { G-1: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: customer, per: month, restates: { G-1: { base: 25.00 } } }
  - { kind: rate-sheet, basis: reported, charge: volumetric, per: ccf, restates: { G-1: { base: 0.16261 } } }
  - { kind: rule, basis: reported, rule: weather, with: { first-read: 11-01, last-read: 04-30, coefficient: 0.12576, base-load: 10.53 } }
