# NW Natural's Advice 23-01, as far as it is on record: sheets of Schedule 32's terms, with no rates. The text on
# record has no sheet headers, so it gives no revision numbers.
format: 1
book: nw-natural-or
filing: 23-01
title: Schedule 32 election deadlines
issued: 2023-01-24
effective: 2023-03-01

sheets:
  - { number: 32-2, revision: unknown, title: Annual service election }
  - { number: 32-3, revision: unknown, title: Annual service election and transfers }

classes: { 32CSF: {}, 32ISF: {}, 32CTF: {}, 32ITF: {}, 32CSI: {}, 32ISI: {}, 32CTI: {}, 32ITI: {} }

changes:
  - kind: rule
    sheet: { number: 32-2, revision: unknown }
    rule: term
    id: service-election-deadline
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: { name: Last day to elect the service for November 1, type: day-of-year, value: 06-30 }

  - kind: rule
    sheet: { number: 32-2, revision: unknown }
    rule: term
    id: winter-election-deadline
    classes: [32CSF, 32ISF, 32CSI, 32ISI]
    with: { name: Last day to elect the winter cost of gas, type: day-of-year, value: 08-15 }

  - kind: rule
    sheet: { number: 32-3, revision: unknown }
    rule: month-end
    classes: [32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: {}
