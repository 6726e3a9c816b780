# NW Natural's Advice 14-21, as far as it is on record: one sheet of Schedule 32's terms, with no rates. The text
# on record has no sheet headers, so it gives no revision numbers.
format: 1
book: nw-natural-or
filing: 14-21
title: Schedule 32 maximum daily delivery volume
issued: 2014-10-08
effective: 2015-01-14

sheets:
  - { number: 32-11, revision: unknown, title: Determination of MDDV }

classes: { 32CSF: {}, 32ISF: {}, 32CTF: {}, 32ITF: {}, 32CSI: {}, 32ISI: {}, 32CTI: {}, 32ITI: {} }

changes:
  - kind: rule
    sheet: { number: 32-11, revision: unknown }
    rule: mddv-ratchet
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with:
      load-factor: 0.7
      initial-months: [11, 12, 1, 2]
      peak-months: [11, 12, 1, 2, 3]
      month-end-peak-months: [11, 12, 1, 2]
