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

printed:
  - { class: 4, charge: customer, total: 10.25 }
