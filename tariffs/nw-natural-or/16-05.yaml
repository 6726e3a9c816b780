# NW Natural's Advice 16-05, as far as it is on record: sheets of Schedule 32's terms, with no rates. The text on
# record has no sheet headers; a note on Sheet 32-10 names 32-10.1 as an Original Sheet.
format: 1
book: nw-natural-or
filing: 16-05
title: Schedule 32 vehicle fueling conditions
issued: 2016-05-03
effective: 2016-07-01

sheets:
  - { number: 32-10,   revision: unknown, title: Combination service and vehicle fueling }
  - { number: 32-10.1, revision: 0,       title: Vehicle fueling and initial MDDV }

classes: { 32CSF: {}, 32ISF: {}, 32CTF: {}, 32ITF: {}, 32CSI: {}, 32ISI: {}, 32CTI: {}, 32ITI: {} }

changes:
  - kind: rule
    sheet: { number: 32-10, revision: unknown }
    rule: combination
    id: firm-with-interruptible-transportation
    classes: [32CTF]
    with: { second: [32CTI], once: [customer] }

  - kind: rule
    sheet: { number: 32-10, revision: unknown }
    rule: combination
    id: firm-with-interruptible-transportation
    classes: [32ITF]
    with: { second: [32ITI], once: [customer] }

  - kind: rule
    sheet: { number: 32-10.1, revision: 0 }
    rule: mddv-nameplate
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: { hours: 12 }
