# NW Natural's Advice 12-17, as far as it is on record: sheets of Schedule 32's terms, with no rates. The text on
# record has no sheet headers, so it gives no revision numbers.
format: 1
book: nw-natural-or
filing: 12-17
title: Schedule 32 transfers and service types
issued: 2012-10-31
effective: 2012-11-01

sheets:
  - { number: 32-4, revision: unknown, title: Transfers between schedules and out of cycle }
  - { number: 32-5, revision: unknown, title: Out-of-cycle transfers and capacity release }
  - { number: 32-6, revision: unknown, title: Capacity release and Account 191 }
  - { number: 32-7, revision: unknown, title: Account 191 and service selection }
  - { number: 32-8, revision: unknown, title: Service types }
  - { number: 32-9, revision: unknown, title: Combination service types }

classes: { 32CSF: {}, 32ISF: {}, 32CTF: {}, 32ITF: {}, 32CSI: {}, 32ISI: {}, 32CTI: {}, 32ITI: {} }

changes:
  - kind: rule
    sheet: { number: 32-8, revision: unknown }
    rule: combination
    id: firm-with-interruptible-sales
    classes: [32CSF]
    with: { second: [32CSI], options: { pipeline: peak }, once: [customer] }

  - kind: rule
    sheet: { number: 32-9, revision: unknown }
    rule: combination
    id: firm-sales-with-transportation
    classes: [32CSF]
    with: { second: [32CTF, 32CTI], options: { pipeline: peak }, once: [customer] }

  - kind: rule
    sheet: { number: 32-9, revision: unknown }
    rule: combination
    id: interruptible-sales-with-transportation
    classes: [32CSI]
    with: { second: [32CTI], once: [customer] }

  - kind: rule
    sheet: { number: 32-8, revision: unknown }
    rule: combination
    id: firm-with-interruptible-sales
    classes: [32ISF]
    with: { second: [32ISI], options: { pipeline: peak }, once: [customer] }

  - kind: rule
    sheet: { number: 32-9, revision: unknown }
    rule: combination
    id: firm-sales-with-transportation
    classes: [32ISF]
    with: { second: [32ITF, 32ITI], options: { pipeline: peak }, once: [customer] }

  - kind: rule
    sheet: { number: 32-9, revision: unknown }
    rule: combination
    id: interruptible-sales-with-transportation
    classes: [32ISI]
    with: { second: [32ITI], once: [customer] }

  - kind: rule
    sheet: { number: 32-4, revision: unknown }
    rule: term
    id: transfer-wait
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: { name: Service on a schedule before an existing customer may transfer, type: months, value: 12 }

  - kind: rule
    sheet: { number: 32-4, revision: unknown }
    rule: term
    id: out-of-cycle-notice
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: { name: Notice of an out-of-cycle change of service, type: months, value: 1 }
