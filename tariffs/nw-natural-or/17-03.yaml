# NW Natural's Advice 17-03, which opens Schedule 4: a flat monthly charge for tenants whose gas is billed on the
# building's meter.
format: 1
book: nw-natural-or
filing: 17-03
title: Multi-family service under Schedules 4 and 405
issued: 2017-06-02
effective: 2017-07-12

sheets:
  - { number: iv,      revision: 6, title: Tariff index }
  - { number: v,       revision: 5, title: Tariff index }
  - { number: '00.7',  revision: 3, title: Definitions }
  - { number: '00.8',  revision: 1, title: Definitions }
  - { number: RR-1,    revision: 1, title: Rule 1 on general terms of service }
  - { number: RR-6A,   revision: 2, title: Rule 6A on residential deposits }
  - { number: RR-7,    revision: 1, title: Rule 7 on bills and payments }
  - { number: RR-7.1,  revision: 1, title: Rule 7 on bills and payments }
  - { number: RR-7.2,  revision: 1, title: Rule 7 on bills and payments }
  - { number: RR-17.1, revision: 2, title: Rule 17 on delivery and measurement }
  - { number: RR-18,   revision: 3, title: Rule 18 on house piping and appliances }
  - { number: 3-1,     revision: 2, title: Basic firm sales service }
  - { number: 4-1,     revision: 0, title: Residential multi-family service }
  - { number: 31-2,    revision: 2, title: Non-residential firm sales and transportation }
  - { number: 32-2,    revision: 3, title: Large volume sales and transportation }
  - { number: 32-3,    revision: 2, title: Large volume sales and transportation }
  - { number: 405-1,   revision: 0, title: Multi-family builder and developer program }
  - { number: 405-2,   revision: 0, title: Multi-family builder and developer program }

classes:
  4:
    name: Residential multi-family
  2: {}
  03CSF: {}
  03ISF: {}
  27: {}
  31CSF: {}
  31CTF: {}
  31ISF: {}
  31ITF: {}
  32CSF: {}
  32ISF: {}
  32CTF: {}
  32ITF: {}
  32CSI: {}
  32ISI: {}
  32CTI: {}
  32ITI: {}
  33TF: {}
  33TI: {}

components:
  base: { role: margin, name: Base rate }

changes:
  - kind: rate-sheet
    sheet: { number: 4-1, revision: 0 }
    charge: customer
    per: month
    component: base
    classes: [4]
    rate: 10.25

  # Rule 7, for every class.
  - kind: rule
    sheet: { number: RR-7.1, revision: 1 }
    rule: proration
    with: { min-days: 26, max-days: 35, month-days: 30 }

  - kind: rule
    sheet: { number: 32-3, revision: 2 }
    rule: month-end
    classes: [32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: {}

  # The index names these three, and no filing on record prices them. Schedule 4 pays no public purpose charge.
  - kind: rule
    sheet: { number: iv, revision: 6 }
    rule: surcharge
    id: local-taxes
    with: { name: city and county exactions (Schedule A), percent: unknown }

  - kind: rule
    sheet: { number: v, revision: 5 }
    rule: surcharge
    id: public-purposes
    classes: [2, 03CSF, 03ISF, 27, 31CSF, 31CTF, 31ISF, 31ITF, 32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI, 33TF, 33TI]
    with: { name: the public purposes surcharge (Schedule 301), percent: unknown }

  - kind: rule
    sheet: { number: v, revision: 5 }
    rule: surcharge
    id: schedule-160
    classes: [2, 03CSF, 03ISF, 27, 31CSF, 31CTF, 31ISF, 31ITF, 32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    reason: The rate sheets of these classes in Advice 20-17 say that Coos County's customers pay it too.
    with: { name: Coos County's adjustment (Schedule 160), percent: unknown }

  - kind: rule
    basis: reported
    reason: When the taxes and the surcharge began is not on record, so the earlier bills carry the warning too.
    rule: surcharge
    id: local-taxes
    effective: 2013-11-01
    until: 2017-07-11
    with: { name: local taxes and any public purposes surcharge, percent: unknown }

  - kind: rule
    sheet: { number: RR-6A, revision: 2 }
    rule: term
    id: deposit
    classes: [4]
    with: { name: Deposit, type: money, value: 20.00 }

  - kind: rule
    sheet: { number: RR-6A, revision: 2 }
    rule: term
    id: deposit-limit
    classes: [2, 27]
    with:
      name: Deposit at most, in months of the estimated yearly billing
      type: months
      value: 2

  - kind: rule
    sheet: { number: RR-6A, revision: 2 }
    rule: term
    id: deposit-space-and-water-heat
    classes: [2, 27]
    with: { name: Default deposit for space and water heat, type: money, value: 125.00 }

  - kind: rule
    sheet: { number: RR-6A, revision: 2 }
    rule: term
    id: deposit-space-heat
    classes: [2, 27]
    with: { name: Default deposit for space heat only, type: money, value: 100.00 }

  - kind: rule
    sheet: { number: RR-6A, revision: 2 }
    rule: term
    id: deposit-no-space-heat
    classes: [2, 27]
    with: { name: Default deposit with no space heat, type: money, value: 40.00 }

  - kind: rule
    sheet: { number: RR-6A, revision: 2 }
    rule: term
    id: deposit-installment-minimum
    classes: [2, 27]
    with: { name: Least installment of a deposit but for the last, type: money, value: 30.00 }

  - kind: rule
    sheet: { number: RR-6A, revision: 2 }
    rule: term
    id: deposit-installments
    classes: [2, 27]
    with: { name: Most installments of a deposit, type: count, value: 3 }

  # Under Rule 1 a customer elects any schedule that it qualifies for, and the company says whether it is commercial or
  # industrial. Sheets 3-1 and 32-1 set no least or greatest usage. Schedule 33's terms are not on record. The commodity
  # option stays fixed because a winter elector's gas cost from April to October is not on record either.
  - kind: rule
    sheet: { number: RR-1, revision: 1 }
    rule: eligibility
    classes: [03CSF, 31CSF, 32CSF]
    with: { group: commercial-firm-sales, fixed-options: [commodity, prior-service, standby] }

  - kind: rule
    sheet: { number: RR-1, revision: 1 }
    rule: eligibility
    classes: [03ISF, 31ISF, 32ISF]
    with: { group: industrial-firm-sales, fixed-options: [commodity, prior-service, standby] }

  - kind: rule
    sheet: { number: RR-1, revision: 1 }
    rule: eligibility
    classes: [31CTF, 32CTF]
    with: { group: commercial-firm-transportation, fixed-options: [prior-service] }

  - kind: rule
    sheet: { number: RR-1, revision: 1 }
    rule: eligibility
    classes: [31ITF, 32ITF]
    with: { group: industrial-firm-transportation, fixed-options: [prior-service] }

  - kind: rule
    sheet: { number: 31-2, revision: 2 }
    rule: term
    id: service-election-deadline
    classes: [31CSF, 31ISF, 31CTF, 31ITF]
    with: { name: Last day to elect the service for November 1, type: day-of-year, value: 07-31 }

  - kind: rule
    sheet: { number: 32-2, revision: 3 }
    rule: term
    id: service-election-deadline
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI]
    with: { name: Last day to elect the service for November 1, type: day-of-year, value: 07-31 }

  - kind: rule
    sheet: { number: 32-2, revision: 3 }
    rule: term
    id: winter-election-deadline
    classes: [32CSF, 32ISF, 32CSI, 32ISI]
    with: { name: Last day to elect the winter cost of gas, type: day-of-year, value: 09-15 }

  - kind: rule
    sheet: { number: 405-1, revision: 0 }
    rule: term
    id: builder-incentive
    classes: [4]
    with: { name: Payment to the builder for each qualified dwelling, type: money, value: 750.00 }

  - kind: rule
    sheet: { number: 405-1, revision: 0 }
    rule: term
    id: builder-floors
    classes: [4]
    with: { name: Fewest floors of a qualified building, type: count, value: 3 }

  - kind: rule
    sheet: { number: 405-1, revision: 0 }
    rule: term
    id: builder-appliances
    classes: [4]
    with:
      name: Appliances that qualify a dwelling
      type: text
      value: Range, cooktop, clothes dryer or barbecue, with no gas space or water heat

printed:
  - { class: 4, charge: customer, total: 10.25 }
