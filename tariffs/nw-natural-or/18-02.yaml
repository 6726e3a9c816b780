# NW Natural's Advice 18-02, as far as it is on record: one sheet of Schedule 32's terms, with no rates. The
# printed start, May 20, is struck out and July 1 written in.
format: 1
book: nw-natural-or
filing: 18-02
title: Schedule 32 prerequisites to service
issued: 2018-04-26
effective: 2018-07-01

sheets:
  - { number: 32-1, revision: 2, title: Availability and prerequisites to service }

classes: { 32CSF: {}, 32ISF: {}, 32CTF: {}, 32ITF: {}, 32CSI: {}, 32ISI: {}, 32CTI: {}, 32ITI: {} }

changes:
  - kind: rule
    sheet: { number: 32-1, revision: 2 }
    rule: term
    id: eligibility
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with:
      name: Who may take Schedule 32
      type: text
      value: Non-residential customers, where supply and capacity allow, and not together with another rate schedule

  - kind: rule
    sheet: { number: 32-1, revision: 2 }
    rule: term
    id: aamr-power-lead
    classes: [32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: { name: Power for the AAMR device must be on before service starts, type: days, value: 45 }
