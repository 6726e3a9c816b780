# ATCO Gas North, High Use
format: 1
book: atco
filing: printed
title: The rates as printed
issued: 2026-01-01
effective: 2026-01-01
currency: CAD
unit: gj
classes: { HIGH: {} }
changes:
  - { kind: rate-sheet, basis: reported, charge: fixed, per: day, restates: { HIGH: { base: 7.367 } } }
  - { kind: rate-sheet, basis: reported, charge: demand, per: mddv-day, restates: { HIGH: { base: 0.207, rider: 0.445 } } }
