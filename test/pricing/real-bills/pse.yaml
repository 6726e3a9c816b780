# Puget Sound Energy, Schedule 23
format: 1
book: pse
filing: printed
title: The rates as printed
issued: 2015-05-01
effective: 2015-05-01
classes: { 23: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: basic, per: month, restates: { 23: { base: 10.29 } } }
  - { kind: rate-sheet, basis: reported, charge: delivery, per: therm, restates: { 23: { base: 0.436830 } } }
  - { kind: rate-sheet, basis: reported, charge: gas, per: therm, restates: { 23: { base: 0.595240 } } }
  - { kind: rate-sheet, basis: reported, charge: conservation, per: therm, restates: { 23: { base: 0.015040 } } }
  - { kind: rate-sheet, basis: reported, charge: merger-credit, per: therm, restates: { 23: { base: -0.003460 } } }
  - { kind: rule, basis: reported, rule: billing, with: { usage-decimals: 0 } }
