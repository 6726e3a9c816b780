# NW Natural's Advice 20-17, the compliance filing that joins its 2020 rate case to that year's purchased gas
# adjustment (PGA). The changes run in this order: rate sheets, gas costs, Schedule 100, the adjustment schedules
# that have sheets here, and last the 2019-20 rates that Exhibit C quotes. A figure in brackets on a sheet is
# negative here.
format: 1
book: nw-natural-or
filing: 20-17
title: General rate case UG 388 with the 2020-21 PGA
issued: 2020-10-23
effective: 2020-11-01
dockets: [UG 388, UG 402, UG 403, UG 404, UG 405, UG 406, UG 407, UG 408, UG 409, UG 410]
orders: [20-364, 20-342, 20-343, 20-344, 20-345, 20-346, 20-347, 20-348, 20-349, 20-360]
utility: NW Natural

# Columns 5, 9 and 13 of Exhibit A, and Exhibit B. The dates are those of the letter.
positions:
  - docket: UG 388
    stage: filed
    date: 2019-12-30
    increase: 71447000
    rate-base: 1471695000
    equity: 50
    return-on-equity: 10.000
    return: 7.298
    reason: Exhibit A gives the increase to the thousand. It prints no capital structure, but its returns imply half equity.
    results:
      scale: 1000
      revenues:
        - { name: General business, amount: 676589 }
        - { name: Transportation, amount: 17285 }
        - { name: Miscellaneous, amount: 3372 }
      total-revenues: 697246
      expenses:
        - { name: Gas purchased, amount: 236721 }
        - { name: Transmission and storage, amount: 10435 }
        - { name: Distribution, amount: 53957 }
        - { name: Customer accounts, amount: 23333 }
        - { name: Customer service, amount: 6601 }
        - { name: Sales, amount: 1761 }
        - { name: OPUC fees, amount: 2091 }
        - { name: Franchise fees, amount: 16685 }
        - { name: Uncollectibles, amount: 668 }
        - { name: General operations and maintenance, amount: 4927 }
        - { name: Administrative and general, amount: 79269 }
        - { name: Environmental rider, amount: 5000 }
        - { name: Depreciation and amortization, amount: 91270 }
        - { name: Taxes other than income, amount: 30516 }
        - { name: Equity flotation, amount: 3430 }
        - { name: Income taxes, amount: 23177 }
      total-expenses: 589840
      rate-base:
        - { name: Utility plant in service, amount: 3189091 }
        - { name: Accumulated depreciation, amount: -1372032 }
        - { name: Accumulated deferred income taxes, amount: -409996 }
        - { name: Aid in advance of construction, amount: -4294 }
        - { name: Customer deposits, amount: -2691 }
        - { name: Gas inventory, amount: 29758 }
        - { name: Materials and supplies, amount: 14474 }
        - { name: EDIT and leasehold improvements, amount: 27385 }

  - docket: UG 388
    stage: settled
    date: 2020-07-31
    increase: 45847253
    rate-base: 1450677000
    equity: 50
    return-on-equity: 9.400
    return: 6.965
    results:
      scale: 1000
      revenues:
        - { name: General business, amount: 650989 }
        - { name: Transportation, amount: 17285 }
        - { name: Miscellaneous, amount: 3473 }
      total-revenues: 671747
      expenses:
        - { name: Gas purchased, amount: 236721 }
        - { name: Transmission and storage, amount: 10185 }
        - { name: Distribution, amount: 53957 }
        - { name: Customer accounts, amount: 23333 }
        - { name: Customer service, amount: 6601 }
        - { name: Sales, amount: 1761 }
        - { name: OPUC fees, amount: 2351 }
        - { name: Franchise fees, amount: 16045 }
        - { name: Uncollectibles, amount: 643 }
        - { name: General operations and maintenance, amount: 2741 }
        - { name: Administrative and general, amount: 71041 }
        - { name: Environmental rider, amount: 5000 }
        - { name: Depreciation and amortization, amount: 89980 }
        - { name: Taxes other than income, amount: 30437 }
        - { name: Equity flotation, amount: 0 }
        - { name: Income taxes, amount: 19912 }
      total-expenses: 570707
      rate-base:
        - { name: Utility plant in service, amount: 3169641 }
        - { name: Accumulated depreciation, amount: -1371902 }
        - { name: Accumulated deferred income taxes, amount: -409996 }
        - { name: Aid in advance of construction, amount: -4294 }
        - { name: Customer deposits, amount: -2691 }
        - { name: Gas inventory, amount: 29758 }
        - { name: Materials and supplies, amount: 12780 }
        - { name: EDIT and leasehold improvements, amount: 27381 }

  - docket: UG 388
    stage: ordered
    date: 2020-10-16
    order: 20-364
    increase: 48253111
    rate-base: 1443906000
    equity: 50
    return-on-equity: 9.400
    return: 6.965
    adjustments:
      - { name: Corporate Activity Tax, amount: 3147388 }
      - { name: Plant attestation, amount: -741530 }
    spread:
      - { classes: [2], margin: 254772129, amount: 32772263 }
      - { classes: [03CSF], margin: 77838498, amount: 13418314 }
      - { classes: [03ISF], margin: 1940175, amount: 84739 }
      - { classes: [27], margin: 637828, amount: 81241 }
      - { classes: [31CSF], margin: 7852361, amount: 342775 }
      - { classes: [31CTF], margin: 1031425, amount: 45042 }
      - { classes: [31ISF], margin: 3031708, amount: 132382 }
      - { classes: [31ITF], margin: 123711, amount: 5403 }
      - { classes: [32CSF], margin: 10535052, amount: 459687 }
      - { classes: [32ISF], margin: 2329451, amount: 101681 }
      - { classes: [32CTF], margin: 1174671, amount: 51332 }
      - { classes: [32ITF], margin: 6628135, amount: 289274 }
      - { classes: [32CSI], margin: 1803595, amount: 78749 }
      - { classes: [32ISI], margin: 2302847, amount: 100604 }
      - { classes: [32CTI, 32ITI], margin: 6566209, amount: 286866 }
    # The classes' columns fall short of the total by this much, which note 3 puts down to the rounding of rates.
    rounding: 2759
    results:
      scale: 1000
      revenues:
        - { name: General business, amount: 653397 }
        - { name: Transportation, amount: 17285 }
        - { name: Miscellaneous, amount: 3473 }
      total-revenues: 674155
      expenses:
        - { name: Gas purchased, amount: 236721 }
        - { name: Transmission and storage, amount: 10185 }
        - { name: Distribution, amount: 53957 }
        - { name: Customer accounts, amount: 23333 }
        - { name: Customer service, amount: 6601 }
        - { name: Sales, amount: 1761 }
        - { name: OPUC fees, amount: 2359 }
        - { name: Franchise fees, amount: 16106 }
        - { name: Uncollectibles, amount: 645 }
        - { name: General operations and maintenance, amount: 2741 }
        - { name: Administrative and general, amount: 71041 }
        - { name: Environmental rider, amount: 5000 }
        - { name: Depreciation and amortization, amount: 89849 }
        - { name: Taxes other than income, amount: 33495 }
        - { name: Equity flotation, amount: 0 }
        - { name: Income taxes, amount: 19794 }
      total-expenses: 573587
      rate-base:
        - { name: Utility plant in service, amount: 3162799 }
        - { name: Accumulated depreciation, amount: -1371831 }
        - { name: Accumulated deferred income taxes, amount: -409996 }
        - { name: Aid in advance of construction, amount: -4294 }
        - { name: Customer deposits, amount: -2691 }
        - { name: Gas inventory, amount: 29758 }
        - { name: Materials and supplies, amount: 12780 }
        - { name: EDIT and leasehold improvements, amount: 27381 }

sheets:
  - { number: v,     revision: 8,  title: Tariff index }
  - { number: H-5,   revision: 4,  title: High pressure gas service rider }
  - { number: P-2,   revision: 8,  title: Purchased gas cost adjustments, due: 2021-10-31 }
  - { number: 2-1,   revision: 11, title: Residential sales service, due: 2021-10-31 }
  - { number: 3-4,   revision: 11, title: Basic firm sales service, due: 2021-10-31 }
  - { number: 4-1,   revision: 2,  title: Residential multi-family service }
  - { number: 15-1,  revision: 3,  title: Special metering and meter rentals }
  - { number: 15-2,  revision: 3,  title: Special metering and meter rentals }
  - { number: 27-1,  revision: 9,  title: Residential heating dry-out service, due: 2021-10-31 }
  - { number: 31-11, revision: 11, title: Non-residential firm sales and transportation, due: 2021-10-31 }
  - { number: 31-12, revision: 9,  title: Non-residential firm sales and transportation, due: 2021-10-31 }
  - { number: 32-12, revision: 9,  title: Large volume sales and transportation, due: 2021-10-31 }
  - { number: 32-13, revision: 10, title: Large volume sales and transportation, due: 2021-10-31 }
  - { number: 32-14, revision: 9,  title: Large volume sales and transportation, due: 2021-10-31 }
  - { number: 33-8,  revision: 9,  title: High volume transportation, due: 2021-10-31 }
  - { number: 100-1, revision: 6,  title: Summary of temporary adjustments, due: 2021-10-31 }
  - { number: 100-2, revision: 5,  title: Summary of temporary adjustments, due: 2021-10-31 }
  - { number: 100-3, revision: 6,  title: Summary of temporary adjustments, due: 2021-10-31 }
  - { number: 100-4, revision: 5,  title: Summary of temporary adjustments, due: 2021-10-31 }
  - { number: 100-5, revision: 0,  title: Summary of temporary adjustments, due: 2021-10-31 }
  - { number: 164-1, revision: 9,  title: Purchased gas cost adjustment to rates, due: 2021-10-31 }
  - { number: 167-1, revision: 3,  title: General adjustments to rates }
  - { number: 168-1, revision: 0,  title: Net curtailment and entitlement revenues }
  - { number: 177-1, revision: 3,  title: Corporate Activity Tax }
  - { number: 177-2, revision: 2,  title: Corporate Activity Tax, due: 2021-10-31 }
  - { number: 180-1, revision: 4,  title: EDIT true-up }
  - { number: 180-2, revision: 2,  title: EDIT true-up }
  - { number: 180-3, revision: 0,  title: EDIT true-up }
  - { number: 185-1, revision: 10, title: Storage and transportation credit }
  - { number: 185-2, revision: 3,  title: Storage and transportation credit }
  - { number: 186-1, revision: 10, title: Pipeline capacity optimization credit }
  - { number: 190-1, revision: 10, title: Partial decoupling, due: 2021-10-31 }
  - { number: 190-2, revision: 9,  title: Partial decoupling }
  - { number: 195-1, revision: 6,  title: Weather adjusted rate mechanism (WARM), due: 2021-10-31 }
  - { number: 195-3, revision: 3,  title: Weather adjusted rate mechanism (WARM) }
  - { number: 195-4, revision: 6,  title: Weather adjusted rate mechanism (WARM) }
  - { number: 195-5, revision: 9,  title: Weather adjusted rate mechanism (WARM) }
  - { number: 196-1, revision: 1,  title: Excess deferred income taxes (EDIT) }
  - { number: 196-2, revision: 1,  title: Excess deferred income taxes (EDIT) }
  - { number: 196-3, revision: 1,  title: Excess deferred income taxes (EDIT) }

classes:
  2:
    name: Residential sales
  03CSF:
    name: Basic firm sales, commercial
    options: { standby: [no, yes] }
  03ISF:
    name: Basic firm sales, industrial
    options: { standby: [no, yes] }
  4:
    name: Residential multi-family
  27:
    name: Residential heating dry-out
  31CSF:
    name: Firm sales, commercial
    options:
      pipeline: [volumetric, peak]
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
  31CTF:
    name: Firm transportation, commercial
    options: { prior-service: [transportation, sales] }
  31ISF:
    name: Firm sales, industrial
    options:
      pipeline: [volumetric, peak]
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
  31ITF:
    name: Firm transportation, industrial
    options: { prior-service: [transportation, sales] }
  32CSF:
    name: Large volume firm sales, commercial
    options:
      pipeline: [volumetric, peak]
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
  32ISF:
    name: Large volume firm sales, industrial
    options:
      pipeline: [volumetric, peak]
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
  32CTF:
    name: Large volume firm transportation, commercial
    options: { prior-service: [transportation, sales] }
  32ITF:
    name: Large volume firm transportation, industrial
    options: { prior-service: [transportation, sales] }
  32CSI:
    name: Large volume interruptible sales, commercial
    options:
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
  32ISI:
    name: Large volume interruptible sales, industrial
    options:
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
  32CTI:
    name: Large volume interruptible transportation, commercial
    options: { prior-service: [transportation, sales] }
  32ITI:
    name: Large volume interruptible transportation, industrial
    options: { prior-service: [transportation, sales] }
  33TF:
    name: High volume firm transportation
  33TI:
    name: High volume interruptible transportation

components:
  base:                      { role: margin,     name: Base rate }
  base-adjustment:           { role: margin,     name: Base rate adjustment }
  pipeline-capacity:         { role: gas-cost,   name: Pipeline capacity }
  commodity:                 { role: gas-cost,   name: Cost of gas }
  unitemized:                { role: adjustment, name: Whole rate with no parts on record }
  unexplained:               { role: adjustment, name: Rate sheet less its listed items }
  schedule-162:              { role: adjustment, name: Deferred gas costs (Account 191) }
  schedule-167:              { role: margin,     name: General rate change }
  schedule-168:              { role: adjustment, name: Curtailment and entitlement revenue credit }
  schedule-172:              { role: adjustment, name: Intervenor funding }
  schedule-173:              { role: adjustment, name: Holding company credit }
  schedule-177:              { role: adjustment, name: Corporate Activity Tax (CAT) }
  schedule-177-deferral:     { role: adjustment, name: CAT deferred in 2020 }
  schedule-177-incremental:  { role: adjustment, name: CAT on the PGA change }
  schedule-178:              { role: adjustment, name: Other deferrals and Block 24 sales }
  schedule-180:              { role: adjustment, name: EDIT true-up credit }
  schedule-180-gas-reserves: { role: adjustment, name: Gas reserves EDIT true-up }
  schedule-180-plant:        { role: adjustment, name: Plant EDIT true-up }
  schedule-181:              { role: adjustment, name: Regulatory fee }
  schedule-183:              { role: adjustment, name: Environmental cost recovery }
  schedule-188:              { role: adjustment, name: Industrial demand-side management }
  schedule-190:              { role: adjustment, name: Decoupling }
  schedule-195:              { role: adjustment, name: Weather adjustment (WARM) true-up }
  schedule-196:              { role: adjustment, name: Non-plant EDIT credit }
  schedule-196-plant:        { role: margin,     name: Plant EDIT credit }

changes:
  # ---- Sheet 2-1: Residential sales service --------------------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 2-1, revision: 11 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      2: { base: 8.00 }

  - kind: general-rate-case
    sheet: { number: 2-1, revision: 11 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: []
    restates:
      2: { base: 0.57799, base-adjustment: 0.00000 }

  # ---- Sheet 3-4: Basic firm sales service ---------------------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 3-4, revision: 11 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      03CSF: { base: 15.00 }
      03ISF: { base: 15.00 }

  - kind: general-rate-case
    sheet: { number: 3-4, revision: 11 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: []
    restates:
      03CSF: { base: 0.46794, base-adjustment: 0.00000 }
      03ISF: { base: 0.39243, base-adjustment: 0.00000 }

  - kind: general-rate-case
    sheet: { number: 3-4, revision: 11 }
    docket: UG 388
    charge: standby
    per: mhdv
    when: { standby: yes }
    restates:
      03CSF: { base: 10.00 }
      03ISF: { base: 10.00 }

  # ---- Sheet 4-1: Residential multi-family service -------------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 4-1, revision: 2 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      4: { base: 9.39 }

  # ---- Sheet 27-1: Residential heating dry-out service ---------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 27-1, revision: 9 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      27: { base: 8.00 }

  - kind: general-rate-case
    sheet: { number: 27-1, revision: 9 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: []
    restates:
      27: { base: 0.39846, base-adjustment: 0.00000 }

  # ---- Sheet 31-11: Non-residential firm sales and transportation ----------------------------------------------

  - kind: general-rate-case
    sheet: { number: 31-11, revision: 11 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      31CSF: { base: 325.00 }
      31CTF: { base: 325.00 }

  - kind: general-rate-case
    sheet: { number: 31-11, revision: 11 }
    docket: UG 388
    charge: transportation
    per: month
    restates:
      31CTF: { base: 250.00 }

  - kind: general-rate-case
    sheet: { number: 31-11, revision: 11 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: [2000]
    restates:
      31CSF: { base: [0.25989, 0.23713], base-adjustment: 0.00000 }
      31CTF: { base: [0.22948, 0.20980], base-adjustment: 0.00000 }

  # ---- Sheet 31-12: Non-residential firm sales and transportation ----------------------------------------------

  - kind: general-rate-case
    sheet: { number: 31-12, revision: 9 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      31ISF: { base: 325.00 }
      31ITF: { base: 325.00 }

  - kind: general-rate-case
    sheet: { number: 31-12, revision: 9 }
    docket: UG 388
    charge: transportation
    per: month
    restates:
      31ITF: { base: 250.00 }

  - kind: general-rate-case
    sheet: { number: 31-12, revision: 9 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: [2000]
    restates:
      31ISF: { base: [0.20042, 0.18068], base-adjustment: 0.00000 }
      31ITF: { base: [0.20139, 0.18202], base-adjustment: 0.00000 }

  # ---- Sheet 32-12: Large volume sales and transportation ------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 32-12, revision: 9 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      32CSF: { base: 675.00 }
      32ISF: { base: 675.00 }

  - kind: general-rate-case
    sheet: { number: 32-12, revision: 9 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    restates:
      32CSF:
        base:            [0.12925, 0.10911, 0.07565, 0.04208, 0.01796, 0.00652]
        base-adjustment: 0.00000
      32ISF:
        base:            [0.11887, 0.10035, 0.06942, 0.03858, 0.01706, 0.00623]
        base-adjustment: 0.00000

  # The sheet prices this charge and the next, though its note 1 leaves both out of the monthly bill. They are
  # billed.
  - kind: general-rate-case
    sheet: { number: 32-12, revision: 9 }
    docket: UG 388
    charge: distribution-capacity
    per: mddv
    restates:
      32CSF: { base: 0.15748 }
      32ISF: { base: 0.15748 }

  - kind: general-rate-case
    sheet: { number: 32-12, revision: 9 }
    docket: UG 388
    charge: storage
    per: mddv
    restates:
      32CSF: { base: 0.20415 }
      32ISF: { base: 0.20415 }

  # ---- Sheet 32-13: Large volume sales and transportation ------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 32-13, revision: 10 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      32CSI: { base: 675.00 }
      32ISI: { base: 675.00 }

  - kind: general-rate-case
    sheet: { number: 32-13, revision: 10 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    restates:
      32CSI:
        base:            [0.11743, 0.09914, 0.06862, 0.03810, 0.01978, 0.00638]
        base-adjustment: 0.00000
      32ISI:
        base:            [0.11691, 0.09869, 0.06831, 0.03792, 0.01968, 0.00634]
        base-adjustment: 0.00000

  # ---- Sheet 32-14: Large volume sales and transportation ------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 32-14, revision: 9 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      32CTF: { base: 675.00 }
      32ITF: { base: 675.00 }
      32CTI: { base: 675.00 }
      32ITI: { base: 675.00 }

  - kind: general-rate-case
    sheet: { number: 32-14, revision: 9 }
    docket: UG 388
    charge: transportation
    per: month
    restates:
      32CTF: { base: 250.00 }
      32ITF: { base: 250.00 }
      32CTI: { base: 250.00 }
      32ITI: { base: 250.00 }

  - kind: general-rate-case
    sheet: { number: 32-14, revision: 9 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    restates:
      32CTF:
        base:            [0.12059, 0.10247, 0.07236, 0.04222, 0.02409, 0.01210]
        base-adjustment: 0.00000
      32ITF:
        base:            [0.11903, 0.10116, 0.07142, 0.04168, 0.02379, 0.01194]
        base-adjustment: 0.00000
      32CTI:
        base:            [0.11522, 0.09794, 0.06915, 0.04033, 0.02306, 0.01156]
        base-adjustment: 0.00000
      32ITI:
        base:            [0.11522, 0.09794, 0.06915, 0.04033, 0.02306, 0.01156]
        base-adjustment: 0.00000

  - kind: general-rate-case
    sheet: { number: 32-14, revision: 9 }
    docket: UG 388
    charge: distribution-capacity
    per: mddv
    restates:
      32CTF: { base: 0.15748 }
      32ITF: { base: 0.15748 }

  # ---- Sheet 33-8: High volume transportation ------------------------------------------------------------------

  - kind: general-rate-case
    sheet: { number: 33-8, revision: 9 }
    docket: UG 388
    charge: customer
    per: month
    restates:
      33TF: { base: 38000.00 }
      33TI: { base: 38000.00 }

  - kind: general-rate-case
    sheet: { number: 33-8, revision: 9 }
    docket: UG 388
    charge: transportation
    per: month
    restates:
      33TF: { base: 250.00 }
      33TI: { base: 250.00 }

  - kind: general-rate-case
    sheet: { number: 33-8, revision: 9 }
    docket: UG 388
    charge: volumetric
    per: therm
    blocks: []
    restates:
      33TF: { base: 0.00574, base-adjustment: 0.00000 }
      33TI: { base: 0.00574, base-adjustment: 0.00000 }

  - kind: general-rate-case
    sheet: { number: 33-8, revision: 9 }
    docket: UG 388
    charge: distribution-capacity
    per: mddv
    restates:
      33TF: { base: 0.15748 }

  # ---- Schedule 164: Gas costs, reset each November ------------------------------------------------------------

  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: volumetric
    component: commodity
    due: 2021-10-31
    classes: [2, 03CSF, 03ISF, 27, 31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: 0.25644

  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: volumetric
    when: { commodity: winter }
    months: [11, 12, 1, 2, 3]
    component: commodity
    due: 2021-10-31
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: 0.27705

  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: volumetric
    when: { commodity: winter }
    months: [4, 5, 6, 7, 8, 9, 10]
    component: commodity
    reason: From April to October a winter elector pays Schedule 150's monthly cost of gas, which is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: volumetric
    when: { commodity: monthly }
    component: commodity
    reason: Schedule 150's monthly cost of gas is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: volumetric
    component: pipeline-capacity
    due: 2021-10-31
    classes: [2, 03CSF, 03ISF]
    rate: 0.10027

  # Schedule 164's note omits Schedule 27, whose own sheet prints the charge.
  - kind: pga-update
    sheet: { number: 27-1, revision: 9 }
    docket: UG 410
    charge: volumetric
    component: pipeline-capacity
    due: 2021-10-31
    classes: [27]
    rate: 0.10027

  # Under Schedules 31 and 32 pipeline capacity is a charge of its own. Only firm sales have a choice.
  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: pipeline-volumetric
    per: therm
    when: { pipeline: volumetric }
    component: pipeline-capacity
    due: 2021-10-31
    classes: [31CSF, 31ISF, 32CSF, 32ISF]
    rate: 0.10027

  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: pipeline-peak
    per: mddv
    when: { pipeline: peak }
    component: pipeline-capacity
    due: 2021-10-31
    classes: [31CSF, 31ISF, 32CSF, 32ISF]
    rate: 1.48

  - kind: pga-update
    sheet: { number: 164-1, revision: 9 }
    docket: UG 410
    charge: pipeline-volumetric
    per: therm
    component: pipeline-capacity
    due: 2021-10-31
    classes: [32CSI, 32ISI]
    rate: 0.01193

  # ---- Sheet 100-1: Temporary adjustments, for twelve months ---------------------------------------------------

  # Schedules 177, 180, 190, 195 and 196 are listed on these sheets too, and are entered below.
  - kind: deferral-amortization
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-162
    until: 2021-10-31
    classes: [2, 03CSF, 03ISF]
    rate: -0.00099

  - kind: deferral-amortization
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-172
    until: 2021-10-31
    rates:
      2:     0.00027
      03ISF: 0.00008

  - kind: rider
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-173
    until: 2021-10-31
    rates:
      2:     -0.00087
      03CSF: -0.00061
      03ISF: -0.00052

  - kind: deferral-amortization
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-178
    until: 2021-10-31
    rates:
      2:     -0.00617
      03CSF: -0.00432
      03ISF: -0.00368

  - kind: rider
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-181
    until: 2021-10-31
    rates:
      2:     0.00054
      03CSF: 0.00044
      03ISF: 0.00041

  - kind: deferral-amortization
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-183
    until: 2021-10-31
    rates:
      2:     0.00728
      03CSF: 0.00510
      03ISF: 0.00434

  - kind: deferral-amortization
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-188
    until: 2021-10-31
    classes: [03ISF]
    rate: 0.02678

  # ---- Sheet 100-2: Temporary adjustments, for twelve months ---------------------------------------------------

  - kind: deferral-amortization
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-162
    until: 2021-10-31
    classes: [27, 31CSF, 31ISF]
    rate: -0.00099

  - kind: deferral-amortization
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-172
    until: 2021-10-31
    classes: [31ISF, 31ITF]
    rate: 0.00008

  - kind: rider
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-173
    until: 2021-10-31
    rates:
      27:     -0.00070
      31CSF: [-0.00048, -0.00044]
      31CTF: [-0.00048, -0.00044]
      31ISF: [-0.00034, -0.00031]
      31ITF: [-0.00039, -0.00035]

  - kind: deferral-amortization
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-178
    until: 2021-10-31
    rates:
      27:     -0.00499
      31CSF: [-0.00342, -0.00312]
      31CTF: [-0.00341, -0.00311]
      31ISF: [-0.00242, -0.00217]
      31ITF: [-0.00275, -0.00249]

  - kind: rider
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-181
    until: 2021-10-31
    rates:
      27:    0.00048
      31CSF: 0.00039
      31CTF: 0.00019
      31ISF: 0.00032
      31ITF: 0.00014

  - kind: deferral-amortization
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-183
    until: 2021-10-31
    rates:
      27:     0.00587
      31CSF: [0.00404, 0.00368]
      31CTF: [0.00401, 0.00367]
      31ISF: [0.00285, 0.00257]
      31ITF: [0.00324, 0.00293]

  - kind: deferral-amortization
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-188
    until: 2021-10-31
    classes: [31ISF]
    rate: 0.02678

  # ---- Sheet 100-3: Temporary adjustments, for twelve months ---------------------------------------------------

  - kind: deferral-amortization
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    component: schedule-162
    until: 2021-10-31
    classes: [32CSF, 32ISF]
    rate: -0.00099

  - kind: deferral-amortization
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    component: schedule-172
    until: 2021-10-31
    classes: [32ISF, 32ITF]
    rate: 0.00008

  - kind: rider
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    component: schedule-173
    until: 2021-10-31
    rates:
      32CSF: [-0.00030, -0.00025, -0.00018, -0.00010, -0.00004, -0.00002]
      32ISF: [-0.00021, -0.00017, -0.00012, -0.00007, -0.00003, -0.00001]
      32CTF: [-0.00024, -0.00020, -0.00014, -0.00008, -0.00005, -0.00002]
      32ITF: [-0.00019, -0.00016, -0.00011, -0.00007, -0.00004, -0.00002]

  - kind: deferral-amortization
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    component: schedule-178
    until: 2021-10-31
    rates:
      32CSF: [-0.00212, -0.00179, -0.00124, -0.00069, -0.00029, -0.00010]
      32ISF: [-0.00144, -0.00122, -0.00084, -0.00046, -0.00019, -0.00006]
      32CTF: [-0.00170, -0.00144, -0.00102, -0.00059, -0.00034, -0.00017]
      32ITF: [-0.00135, -0.00115, -0.00081, -0.00047, -0.00027, -0.00013]

  - kind: rider
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    component: schedule-181
    until: 2021-10-31
    rates:
      32CSF: 0.00033
      32ISF: 0.00027
      32CTF: 0.00009
      32ITF: 0.00004

  - kind: deferral-amortization
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    component: schedule-183
    until: 2021-10-31
    rates:
      32CSF: [0.00251, 0.00212, 0.00147, 0.00082, 0.00035, 0.00013]
      32ISF: [0.00171, 0.00145, 0.00100, 0.00056, 0.00025, 0.00009]
      32CTF: [0.00200, 0.00170, 0.00120, 0.00070, 0.00040, 0.00020]
      32ITF: [0.00159, 0.00135, 0.00096, 0.00056, 0.00032, 0.00016]

  - kind: deferral-amortization
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    component: schedule-188
    until: 2021-10-31
    classes: [32CSF, 32ISF]
    rate: 0.02678

  # ---- Sheet 100-4: Temporary adjustments, for twelve months ---------------------------------------------------

  - kind: deferral-amortization
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    component: schedule-162
    until: 2021-10-31
    classes: [32CSI, 32ISI]
    rate: -0.00051

  - kind: deferral-amortization
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    component: schedule-172
    until: 2021-10-31
    classes: [32ISI, 32ITI]
    rate: 0.00008

  - kind: rider
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    component: schedule-173
    until: 2021-10-31
    rates:
      32CSI: [-0.00018, -0.00015, -0.00010, -0.00006, -0.00003, -0.00001]
      32ISI: [-0.00018, -0.00016, -0.00011, -0.00006, -0.00003, -0.00001]
      32CTI: [-0.00017, -0.00014, -0.00010, -0.00006, -0.00003, -0.00002]
      32ITI: [-0.00017, -0.00014, -0.00010, -0.00006, -0.00003, -0.00002]

  - kind: deferral-amortization
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    component: schedule-178
    until: 2021-10-31
    rates:
      32CSI: [-0.00126, -0.00106, -0.00074, -0.00040, -0.00020, -0.00006]
      32ISI: [-0.00129, -0.00110, -0.00075, -0.00041, -0.00021, -0.00006]
      32CTI: [-0.00119, -0.00101, -0.00072, -0.00042, -0.00024, -0.00012]
      32ITI: [-0.00120, -0.00102, -0.00073, -0.00042, -0.00025, -0.00012]

  - kind: rider
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    component: schedule-181
    until: 2021-10-31
    rates:
      32CSI: 0.00017
      32ISI: 0.00018
      32CTI: 0.00002
      32ITI: 0.00002

  - kind: deferral-amortization
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    component: schedule-183
    until: 2021-10-31
    rates:
      32CSI: [0.00150, 0.00126, 0.00087, 0.00049, 0.00025, 0.00008]
      32ISI: [0.00154, 0.00130, 0.00090, 0.00050, 0.00026, 0.00008]
      32CTI: [0.00140, 0.00119, 0.00084, 0.00049, 0.00028, 0.00014]
      32ITI: [0.00142, 0.00120, 0.00085, 0.00050, 0.00028, 0.00014]

  - kind: deferral-amortization
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    component: schedule-188
    until: 2021-10-31
    classes: [32CSI, 32ISI]
    rate: 0.02678

  # ---- Sheet 100-5: Temporary adjustments, for twelve months ---------------------------------------------------

  - kind: rider
    sheet: { number: 100-5, revision: 0 }
    charge: volumetric
    component: schedule-173
    until: 2021-10-31
    classes: [33TF, 33TI]
    rate: -0.00001

  - kind: deferral-amortization
    sheet: { number: 100-5, revision: 0 }
    charge: volumetric
    component: schedule-178
    until: 2021-10-31
    classes: [33TF, 33TI]
    rate: -0.00007

  - kind: deferral-amortization
    sheet: { number: 100-5, revision: 0 }
    charge: volumetric
    component: schedule-183
    until: 2021-10-31
    classes: [33TF, 33TI]
    rate: 0.00008

  # ---- Where Schedule 100 does not add up to the rate sheet ----------------------------------------------------

  - kind: rate-sheet
    sheet: { number: 32-12, revision: 9 }
    charge: volumetric
    component: unexplained
    until: 2021-10-31
    reason: >-
      Schedule 100's items add up to more than the sheet's temporary adjustment, by exactly the Schedule 181 fee.
      The sheet governs, and Exhibit C agrees with it.
    rates:
      32CSF: [ 0.00000,  0.00000,  0.00000,  0.00000,  0.00000, -0.00033]
      32ISF: [ 0.00000,  0.00000,  0.00000,  0.00000,  0.00000, -0.00027]

  - kind: rate-sheet
    sheet: { number: 32-13, revision: 10 }
    charge: volumetric
    component: unexplained
    until: 2021-10-31
    reason: >-
      Schedule 100's items add up to more than the sheet's temporary adjustment, by exactly the Schedule 181 fee.
      The sheet governs, and Exhibit C agrees with it.
    rates:
      32CSI: [ 0.00000,  0.00000,  0.00000,  0.00000,  0.00000, -0.00017]
      32ISI: [ 0.00000,  0.00000,  0.00000,  0.00000,  0.00000, -0.00018]

  - kind: rate-sheet
    sheet: { number: 32-14, revision: 9 }
    charge: volumetric
    component: unexplained
    until: 2021-10-31
    reason: >-
      Schedule 100's items add up to more than the sheet's temporary adjustment, by exactly the Schedule 181 fee.
      The sheet governs, and Exhibit C agrees with it.
    rates:
      32CTF: [ 0.00000,  0.00000,  0.00000,  0.00000, -0.00009, -0.00009]
      32CTI: [ 0.00000,  0.00000,  0.00000,  0.00000,  0.00000, -0.00002]

  # ---- Account 191 (Schedule 162) follows the service held in the prior PGA year -------------------------------

  # Sales customers who were on transportation for all of that year do not get it (note 3 of each sheet).
  - kind: deferral-amortization
    sheet: { number: 31-11, revision: 11 }
    charge: volumetric
    when: { prior-service: transportation }
    component: schedule-162
    until: 2021-10-31
    classes: [31CSF]
    rate: 0.00000

  - kind: deferral-amortization
    sheet: { number: 31-12, revision: 9 }
    charge: volumetric
    when: { prior-service: transportation }
    component: schedule-162
    until: 2021-10-31
    classes: [31ISF]
    rate: 0.00000

  - kind: deferral-amortization
    sheet: { number: 32-12, revision: 9 }
    charge: volumetric
    when: { prior-service: transportation }
    component: schedule-162
    until: 2021-10-31
    classes: [32CSF, 32ISF]
    rate: 0.00000

  - kind: deferral-amortization
    sheet: { number: 32-13, revision: 10 }
    charge: volumetric
    when: { prior-service: transportation }
    component: schedule-162
    until: 2021-10-31
    classes: [32CSI, 32ISI]
    rate: 0.00000

  # Transportation customers who were on sales keep it (note 4 of Sheets 31-11 and 31-12, note 2 of 32-14).
  - kind: deferral-amortization
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    when: { prior-service: sales }
    component: schedule-162
    until: 2021-10-31
    reason: The firm sales figure, taking the earlier sales service to have been firm too.
    classes: [31CTF, 31ITF]
    rate: -0.00099

  - kind: deferral-amortization
    sheet: { number: 100-3, revision: 6 }
    charge: volumetric
    when: { prior-service: sales }
    component: schedule-162
    until: 2021-10-31
    reason: The firm sales figure, taking the earlier sales service to have been firm too.
    classes: [32CTF, 32ITF]
    rate: -0.00099

  - kind: deferral-amortization
    sheet: { number: 100-4, revision: 5 }
    charge: volumetric
    when: { prior-service: sales }
    component: schedule-162
    until: 2021-10-31
    reason: The interruptible sales figure, taking the earlier sales service to have been interruptible too.
    classes: [32CTI, 32ITI]
    rate: -0.00051

  # ---- Schedule 167: How much of each base rate is new with this rate case -------------------------------------

  - kind: general-rate-case
    sheet: { number: 167-1, revision: 3 }
    docket: UG 388
    charge: volumetric
    component: schedule-167
    within: base
    rates:
      2:      0.08760
      03CSF:  0.08234
      03ISF:  0.02315
      27:     0.02573
      31CSF: [0.02174, 0.01984]
      31CTF: [0.02091, 0.01910]
      31ISF: [0.01527, 0.01378]
      31ITF: [0.01562, 0.01412]
      32CSF: [0.01496, 0.01263, 0.00877, 0.00487, 0.00208, 0.00075]
      32ISF: [0.01088, 0.00919, 0.00635, 0.00355, 0.00156, 0.00058]
      32CTF: [0.01095, 0.00930, 0.00657, 0.00383, 0.00218, 0.00111]
      32ITF: [0.00939, 0.00799, 0.00563, 0.00329, 0.00188, 0.00095]
      32CSI: [0.00847, 0.00715, 0.00495, 0.00275, 0.00143, 0.00045]
      32ISI: [0.00831, 0.00701, 0.00486, 0.00270, 0.00140, 0.00045]
      32CTI: [0.00760, 0.00646, 0.00456, 0.00266, 0.00152, 0.00077]
      32ITI: [0.00760, 0.00646, 0.00456, 0.00266, 0.00152, 0.00077]
      33TF:   0.00000
      33TI:   0.00000

  - kind: general-rate-case
    sheet: { number: 167-1, revision: 3 }
    docket: UG 388
    charge: customer
    component: schedule-167
    within: base
    rates:
      2:     0.00
      03CSF: 0.00
      03ISF: 0.00
      27:    2.00
      31CSF: 0.00
      31CTF: 0.00
      31ISF: 0.00
      31ITF: 0.00
      32CSF: 0.00
      32ISF: 0.00
      32CTF: 0.00
      32ITF: 0.00
      32CSI: 0.00
      32ISI: 0.00
      32CTI: 0.00
      32ITI: 0.00

  # ---- Schedule 168: Curtailment and entitlement revenues ------------------------------------------------------

  # A real zero: the first credit comes with the 2021 PGA.
  - kind: rider
    sheet: { number: 168-1, revision: 0 }
    docket: UG 388
    charge: volumetric
    component: schedule-168
    until: 2021-10-31
    classes: [2, 03CSF, 03ISF, 27, 31CSF, 31ISF, 32CSF, 32ISF]
    rate: 0.00000

  # ---- Schedule 177: Corporate Activity Tax --------------------------------------------------------------------

  # It ends after a year, and is also due then, because each PGA must set it again.
  - kind: cat-deferral
    sheet: { number: 177-2, revision: 2 }
    docket: UG 388
    charge: volumetric
    component: schedule-177
    until: 2021-10-31
    due: 2021-10-31
    rates:
      2:      0.00291
      03CSF:  0.00238
      03ISF:  0.00202
      27:     0.00250
      31CSF: [0.00190, 0.00174]
      31CTF: [0.00182, 0.00167]
      31ISF: [0.00133, 0.00121]
      31ITF: [0.00136, 0.00124]
      32CSF: [0.00130, 0.00110, 0.00076, 0.00042, 0.00019, 0.00007]
      32ISF: [0.00095, 0.00080, 0.00056, 0.00030, 0.00014, 0.00005]
      32CTF: [0.00095, 0.00081, 0.00057, 0.00033, 0.00019, 0.00010]
      32ITF: [0.00082, 0.00070, 0.00049, 0.00028, 0.00017, 0.00008]
      32CSI: [0.00074, 0.00063, 0.00043, 0.00024, 0.00013, 0.00004]
      32ISI: [0.00073, 0.00061, 0.00042, 0.00024, 0.00012, 0.00004]
      32CTI: [0.00067, 0.00057, 0.00040, 0.00024, 0.00014, 0.00007]
      32ITI: [0.00067, 0.00057, 0.00040, 0.00024, 0.00014, 0.00007]
      33TF:   0.00000
      33TI:   0.00000

  - kind: cat-deferral
    sheet: { number: 177-2, revision: 2 }
    docket: UG 388
    charge: volumetric
    component: schedule-177-deferral
    within: schedule-177
    until: 2021-10-31
    rates:
      2:      0.00297
      03CSF:  0.00243
      03ISF:  0.00206
      27:     0.00255
      31CSF: [0.00194, 0.00177]
      31CTF: [0.00186, 0.00170]
      31ISF: [0.00136, 0.00123]
      31ITF: [0.00139, 0.00126]
      32CSF: [0.00133, 0.00112, 0.00078, 0.00043, 0.00019, 0.00007]
      32ISF: [0.00097, 0.00082, 0.00057, 0.00031, 0.00014, 0.00005]
      32CTF: [0.00097, 0.00083, 0.00058, 0.00034, 0.00019, 0.00010]
      32ITF: [0.00084, 0.00071, 0.00050, 0.00029, 0.00017, 0.00008]
      32CSI: [0.00075, 0.00064, 0.00044, 0.00024, 0.00013, 0.00004]
      32ISI: [0.00074, 0.00062, 0.00043, 0.00024, 0.00012, 0.00004]
      32CTI: [0.00068, 0.00058, 0.00041, 0.00024, 0.00014, 0.00007]
      32ITI: [0.00068, 0.00058, 0.00041, 0.00024, 0.00014, 0.00007]
      33TF:   0.00000
      33TI:   0.00000

  - kind: cat-deferral
    sheet: { number: 177-2, revision: 2 }
    docket: UG 388
    charge: volumetric
    component: schedule-177-incremental
    within: schedule-177
    until: 2021-10-31
    rates:
      2:      -0.00006
      03CSF:  -0.00005
      03ISF:  -0.00004
      27:     -0.00005
      31CSF: [-0.00004, -0.00003]
      31CTF: [-0.00004, -0.00003]
      31ISF: [-0.00003, -0.00002]
      31ITF: [-0.00003, -0.00002]
      32CSF: [-0.00003, -0.00002, -0.00002, -0.00001,  0.00000,  0.00000]
      32ISF: [-0.00002, -0.00002, -0.00001, -0.00001,  0.00000,  0.00000]
      32CTF: [-0.00002, -0.00002, -0.00001, -0.00001,  0.00000,  0.00000]
      32ITF: [-0.00002, -0.00001, -0.00001, -0.00001,  0.00000,  0.00000]
      32CSI: [-0.00001, -0.00001, -0.00001,  0.00000,  0.00000,  0.00000]
      32ISI: [-0.00001, -0.00001, -0.00001,  0.00000,  0.00000,  0.00000]
      32CTI: [-0.00001, -0.00001, -0.00001,  0.00000,  0.00000,  0.00000]
      32ITI: [-0.00001, -0.00001, -0.00001,  0.00000,  0.00000,  0.00000]
      33TF:    0.00000
      33TI:    0.00000

  # ---- Schedule 180: One-year true-up of excess deferred income taxes (EDIT) -----------------------------------

  - kind: edit-amortization
    sheet: { number: 180-2, revision: 2 }
    docket: UG 388
    charge: volumetric
    component: schedule-180
    until: 2021-10-31
    rates:
      2:      -0.00164
      03CSF:  -0.00130
      03ISF:  -0.00118
      27:     -0.00148
      31CSF: [-0.00114, -0.00108]
      31CTF: [-0.00061, -0.00056]
      31ISF: [-0.00095, -0.00091]
      31ITF: [-0.00046, -0.00042]
      32CSF: [-0.00094, -0.00087, -0.00076, -0.00064, -0.00056, -0.00052]
      32ISF: [-0.00082, -0.00077, -0.00069, -0.00060, -0.00055, -0.00052]
      32CTF: [-0.00032, -0.00027, -0.00019, -0.00011, -0.00006, -0.00003]

  - kind: edit-amortization
    sheet: { number: 180-2, revision: 2 }
    docket: UG 388
    charge: volumetric
    component: schedule-180-gas-reserves
    within: schedule-180
    until: 2021-10-31
    rates:
      2:     -0.00050
      03CSF: -0.00050
      03ISF: -0.00050
      27:    -0.00050
      31CSF: -0.00050
      31CTF:  0.00000
      31ISF: -0.00050
      31ITF:  0.00000
      32CSF: -0.00050
      32ISF: -0.00050
      32CTF:  0.00000

  - kind: edit-amortization
    sheet: { number: 180-2, revision: 2 }
    docket: UG 388
    charge: volumetric
    component: schedule-180-plant
    within: schedule-180
    until: 2021-10-31
    rates:
      2:      -0.00114
      03CSF:  -0.00080
      03ISF:  -0.00068
      27:     -0.00098
      31CSF: [-0.00064, -0.00058]
      31CTF: [-0.00061, -0.00056]
      31ISF: [-0.00045, -0.00041]
      31ITF: [-0.00046, -0.00042]
      32CSF: [-0.00044, -0.00037, -0.00026, -0.00014, -0.00006, -0.00002]
      32ISF: [-0.00032, -0.00027, -0.00019, -0.00010, -0.00005, -0.00002]
      32CTF: [-0.00032, -0.00027, -0.00019, -0.00011, -0.00006, -0.00003]

  - kind: edit-amortization
    sheet: { number: 180-3, revision: 0 }
    docket: UG 388
    charge: volumetric
    component: schedule-180
    until: 2021-10-31
    rates:
      32ITF: [-0.00028, -0.00023, -0.00017, -0.00010, -0.00006, -0.00003]
      32CSI: [-0.00075, -0.00071, -0.00065, -0.00058, -0.00054, -0.00051]
      32ISI: [-0.00074, -0.00071, -0.00064, -0.00058, -0.00054, -0.00051]
      32CTI: [-0.00022, -0.00019, -0.00013, -0.00008, -0.00004, -0.00002]
      32ITI: [-0.00022, -0.00019, -0.00013, -0.00008, -0.00004, -0.00002]
      33TF:    0.00000
      33TI:    0.00000

  - kind: edit-amortization
    sheet: { number: 180-3, revision: 0 }
    docket: UG 388
    charge: volumetric
    component: schedule-180-gas-reserves
    within: schedule-180
    until: 2021-10-31
    rates:
      32ITF:  0.00000
      32CSI: -0.00050
      32ISI: -0.00050
      32CTI:  0.00000
      32ITI:  0.00000
      33TF:   0.00000
      33TI:   0.00000

  - kind: edit-amortization
    sheet: { number: 180-3, revision: 0 }
    docket: UG 388
    charge: volumetric
    component: schedule-180-plant
    within: schedule-180
    until: 2021-10-31
    rates:
      32ITF: [-0.00028, -0.00023, -0.00017, -0.00010, -0.00006, -0.00003]
      32CSI: [-0.00025, -0.00021, -0.00015, -0.00008, -0.00004, -0.00001]
      32ISI: [-0.00024, -0.00021, -0.00014, -0.00008, -0.00004, -0.00001]
      32CTI: [-0.00022, -0.00019, -0.00013, -0.00008, -0.00004, -0.00002]
      32ITI: [-0.00022, -0.00019, -0.00013, -0.00008, -0.00004, -0.00002]
      33TF:    0.00000
      33TI:    0.00000

  # ---- Schedule 190: Decoupling --------------------------------------------------------------------------------

  - kind: decoupling
    sheet: { number: 190-1, revision: 10 }
    docket: UG 406
    charge: volumetric
    component: schedule-190
    until: 2021-10-31
    classes: [2]
    rate: -0.02523

  - kind: decoupling
    sheet: { number: 100-1, revision: 6 }
    charge: volumetric
    component: schedule-190
    until: 2021-10-31
    reason: The sum of two lines on Sheet 190-1, -0.00247 for commercial service and -0.01994 for Schedule 3.
    classes: [03CSF]
    rate: -0.02241

  - kind: decoupling
    sheet: { number: 100-2, revision: 5 }
    charge: volumetric
    component: schedule-190
    until: 2021-10-31
    reason: The sum of two lines on Sheet 190-1, -0.00247 for commercial service and -0.00154 for Schedule 31.
    classes: [31CSF]
    rate: -0.00401

  # ---- Schedule 195: Last season's weather adjustments beyond the caps -----------------------------------------

  # The sheet says Schedule 3; Schedule 100 gives it to the commercial class alone.
  - kind: deferral-amortization
    sheet: { number: 195-1, revision: 6 }
    docket: UG 407
    charge: volumetric
    component: schedule-195
    until: 2021-10-31
    rates:
      2:     0.00168
      03CSF: 0.00441

  # ---- Schedule 196: EDIT credits ------------------------------------------------------------------------------

  # Non-plant gas reserves. The credit runs to March 2023, but its rate is set again each November.
  - kind: edit-amortization
    sheet: { number: 196-2, revision: 1 }
    docket: UG 388
    charge: volumetric
    component: schedule-196
    until: 2023-03-31
    due: 2021-10-31
    rates:
      2:      -0.00516
      03CSF:  -0.00516
      03ISF:  -0.00648
      27:     -0.00516
      31CSF: [-0.00609, -0.00556]
      31CTF: [-0.00585, -0.00535]
      31ISF: [-0.00428, -0.00386]
      31ITF: [-0.00437, -0.00395]
      32CSF: [-0.00419, -0.00354, -0.00245, -0.00136, -0.00058, -0.00021]
      32ISF: [-0.00305, -0.00257, -0.00178, -0.00099, -0.00044, -0.00016]
      32CTF: [-0.00306, -0.00260, -0.00184, -0.00107, -0.00061, -0.00031]
      32ITF: [-0.00263, -0.00224, -0.00158, -0.00092, -0.00053, -0.00026]
      32CSI: [-0.00237, -0.00200, -0.00139, -0.00077, -0.00040, -0.00013]
      32ISI: [-0.00233, -0.00196, -0.00136, -0.00075, -0.00039, -0.00013]
      32CTI: [-0.00213, -0.00181, -0.00128, -0.00075, -0.00043, -0.00021]
      32ITI: [-0.00213, -0.00181, -0.00128, -0.00075, -0.00043, -0.00021]
      33TF:    0.00000
      33TI:    0.00000

  # Plant. The schedule places it in the base adjustment, which is zero on every sheet, so it can only be inside
  # the base rate.
  - kind: edit-amortization
    sheet: { number: 196-3, revision: 1 }
    docket: UG 388
    charge: volumetric
    component: schedule-196-plant
    within: base
    rates:
      2:      -0.00716
      03CSF:  -0.00500
      03ISF:  -0.00426
      27:     -0.00611
      31CSF: [-0.00400, -0.00365]
      31CTF: [-0.00385, -0.00352]
      31ISF: [-0.00281, -0.00254]
      31ITF: [-0.00288, -0.00260]
      32CSF: [-0.00276, -0.00233, -0.00161, -0.00090, -0.00038, -0.00014]
      32ISF: [-0.00201, -0.00169, -0.00117, -0.00065, -0.00029, -0.00010]
      32CTF: [-0.00202, -0.00171, -0.00121, -0.00071, -0.00040, -0.00020]
      32ITF: [-0.00173, -0.00147, -0.00104, -0.00061, -0.00035, -0.00017]
      32CSI: [-0.00156, -0.00132, -0.00091, -0.00051, -0.00026, -0.00008]
      32ISI: [-0.00153, -0.00129, -0.00089, -0.00050, -0.00026, -0.00008]
      32CTI: [-0.00140, -0.00119, -0.00084, -0.00049, -0.00028, -0.00014]
      32ITI: [-0.00140, -0.00119, -0.00084, -0.00049, -0.00028, -0.00014]
      33TF:    0.00000
      33TI:    0.00000

  # ---- Exhibit C: The rates of 2019-20, quoted as totals -------------------------------------------------------

  - kind: rate-sheet
    basis: reported
    charge: customer
    component: base
    effective: 2020-10-23
    reason: >-
      The letter says that Schedule 4 falls by $0.17, or 1.8%, to the new 9.39. The revision that set this rate is not
      on record, so it is entered from the letter's date.
    classes: [4]
    rate: 9.56

  # For transportation classes the exhibit gives one minimum charge (575, 925 or 38,250), the same in both years.
  # It is split here as the 2020 sheets split it.
  - kind: rate-sheet
    basis: reported
    charge: customer
    per: month
    effective: 2019-11-01
    until: 2020-10-31
    restates:
      2:     { base: 8.00 }
      03CSF: { base: 15.00 }
      03ISF: { base: 15.00 }
      27:    { base: 6.00 }
      31CSF: { base: 325.00 }
      31CTF: { base: 325.00 }
      31ISF: { base: 325.00 }
      31ITF: { base: 325.00 }
      32CSF: { base: 675.00 }
      32ISF: { base: 675.00 }
      32CTF: { base: 675.00 }
      32ITF: { base: 675.00 }
      32CSI: { base: 675.00 }
      32ISI: { base: 675.00 }
      32CTI: { base: 675.00 }
      32ITI: { base: 675.00 }
      33TF:  { base: 38000.00 }
      33TI:  { base: 38000.00 }

  - kind: rate-sheet
    basis: reported
    charge: transportation
    per: month
    component: base
    effective: 2019-11-01
    until: 2020-10-31
    classes: [31CTF, 31ITF, 32CTF, 32ITF, 32CTI, 32ITI, 33TF, 33TI]
    rate: 250.00

  - kind: rate-sheet
    basis: reported
    charge: volumetric
    per: therm
    blocks: []
    effective: 2019-11-01
    until: 2020-10-31
    restates:
      2:     { unitemized: 0.86564 }
      03CSF: { unitemized: 0.75895 }
      03ISF: { unitemized: 0.76800 }
      27:    { unitemized: 0.74863 }
      33TF:  { unitemized: 0.00580 }
      33TI:  { unitemized: 0.00580 }

  - kind: rate-sheet
    basis: reported
    charge: volumetric
    per: therm
    blocks: [2000]
    effective: 2019-11-01
    until: 2020-10-31
    restates:
      31CSF: { unitemized: [0.51906, 0.49790] }
      31CTF: { unitemized: [0.21170, 0.19357] }
      31ISF: { unitemized: [0.47361, 0.45513] }
      31ITF: { unitemized: [0.18875, 0.17064] }

  - kind: rate-sheet
    basis: reported
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    effective: 2019-11-01
    until: 2020-10-31
    restates:
      32CSF: { unitemized: [0.40228, 0.38411, 0.35393, 0.32368, 0.30178, 0.29148] }
      32ISF: { unitemized: [0.39567, 0.37861, 0.35012, 0.32170, 0.30188, 0.29178] }
      32CTF: { unitemized: [0.11139, 0.09473, 0.06702, 0.03931, 0.02264, 0.01160] }
      32ITF: { unitemized: [0.11139, 0.09473, 0.06702, 0.03931, 0.02264, 0.01160] }
      32CSI: { unitemized: [0.39642, 0.37925, 0.35057, 0.32190, 0.30470, 0.29200] }
      32ISI: { unitemized: [0.39630, 0.37920, 0.35066, 0.32212, 0.30500, 0.29241] }
      32CTI: { unitemized: [0.10922, 0.09291, 0.06574, 0.03853, 0.02224, 0.01138] }
      32ITI: { unitemized: [0.10922, 0.09291, 0.06574, 0.03853, 0.02224, 0.01138] }

  - kind: rate-sheet
    basis: reported
    charge: pipeline-volumetric
    per: therm
    when: { pipeline: volumetric }
    component: pipeline-capacity
    effective: 2019-11-01
    until: 2020-10-31
    reason: >-
      Exhibit C of Advice 20-17 leaves out the firm pipeline capacity charge, and the rate sheet is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: pipeline-peak
    per: mddv
    when: { pipeline: peak }
    component: pipeline-capacity
    effective: 2019-11-01
    until: 2020-10-31
    reason: >-
      Exhibit C of Advice 20-17 leaves out the peak demand pipeline capacity charge, and the rate sheet is not on
      record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: pipeline-volumetric
    per: therm
    component: pipeline-capacity
    effective: 2019-11-01
    until: 2020-10-31
    reason: >-
      Exhibit C of Advice 20-17 leaves out the interruptible pipeline capacity charge, and the rate sheet is not
      on record.
    classes: [32CSI, 32ISI]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: distribution-capacity
    per: mddv
    component: base
    effective: 2019-11-01
    until: 2020-10-31
    reason: >-
      Exhibit C of Advice 20-17 leaves out the distribution capacity charge, and the rate sheet is not on record.
    classes: [32CSF, 32ISF, 32CTF, 32ITF, 33TF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: storage
    per: mddv
    component: base
    effective: 2019-11-01
    until: 2020-10-31
    reason: Exhibit C of Advice 20-17 leaves out the storage charge, and the rate sheet is not on record.
    classes: [32CSF, 32ISF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: standby
    per: mhdv
    when: { standby: yes }
    component: base
    effective: 2019-11-01
    until: 2020-10-31
    reason: Exhibit C of Advice 20-17 leaves out the standby charge, and the rate sheet is not on record.
    classes: [03CSF, 03ISF]
    rate: unknown

  # The totals hold only for the default options.
  - kind: pga-update
    basis: reported
    charge: volumetric
    when: { commodity: winter }
    months: [11, 12, 1, 2, 3]
    component: commodity
    effective: 2019-11-01
    until: 2020-10-31
    reason: The winter cost of gas (Winter Sales WACOG) for 2019-20 is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    basis: reported
    charge: volumetric
    when: { commodity: winter }
    months: [4, 5, 6, 7, 8, 9, 10]
    component: commodity
    effective: 2019-11-01
    until: 2020-10-31
    reason: From April to October a winter elector pays Schedule 150's monthly cost of gas, which is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    basis: reported
    charge: volumetric
    when: { commodity: monthly }
    component: commodity
    effective: 2019-11-01
    until: 2020-10-31
    reason: Schedule 150's monthly cost of gas is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: deferral-amortization
    basis: reported
    charge: volumetric
    when: { prior-service: transportation }
    component: unitemized
    effective: 2019-11-01
    until: 2020-10-31
    reason: >-
      A customer on transportation service in the prior PGA year is spared the Account 191 adjustment (Schedule
      162), whose amount for 2019-20 is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: deferral-amortization
    basis: reported
    charge: volumetric
    when: { prior-service: sales }
    component: unitemized
    effective: 2019-11-01
    until: 2020-10-31
    reason: >-
      A customer on sales service in the prior PGA year keeps the Account 191 adjustment (Schedule 162), whose
      amount for 2019-20 is not on record.
    classes: [31CTF, 31ITF, 32CTF, 32ITF, 32CTI, 32ITI]
    rate: unknown

  # Mechanisms and terms.
  - kind: rule
    sheet: { number: 195-1, revision: 6 }
    docket: UG 388
    rule: weather
    classes: [2]
    reason: The coefficient and the set point are on Sheet 195-3.
    with: { first-read: 12-01, last-read: 05-15, coefficient: 0.16318, cap: 12.00, cap-percent: 25, set-point: 59 }

  - kind: rule
    sheet: { number: 195-1, revision: 6 }
    docket: UG 388
    rule: weather
    classes: [03CSF]
    reason: The coefficient and the set point are on Sheet 195-3.
    with: { first-read: 12-01, last-read: 05-15, coefficient: 0.67477, cap: 35.00, cap-percent: 25, set-point: 58 }

  - kind: decoupling
    sheet: { number: 190-2, revision: 9 }
    docket: UG 388
    rule: decoupling
    classes: [2]
    with:
      baseline: 638.5
      coefficient: 0.16318
      margin: 0.57799
      set-point: 59
      degree-day-months: [12, 1, 2, 3]
      billed-weather-months: [11, 4, 5]

  - kind: decoupling
    sheet: { number: 190-2, revision: 9 }
    docket: UG 388
    rule: decoupling
    classes: [03CSF]
    with:
      baseline: 2900.7
      coefficient: 0.67477
      margin: 0.46794
      set-point: 58
      degree-day-months: [12, 1, 2, 3]
      billed-weather-months: [11, 4, 5]

  - kind: decoupling
    sheet: { number: 190-2, revision: 9 }
    docket: UG 388
    rule: decoupling
    classes: [31CSF]
    with:
      baseline: 33786.6
      coefficient: 6.98693
      margin: 0.24922
      set-point: 58
      degree-day-months: [12, 1, 2, 3]

  - kind: rule
    sheet: { number: 2-1, revision: 11 }
    docket: UG 388
    rule: minimum
    classes: [2]
    with: { charges: [customer] }

  - kind: rule
    sheet: { number: 3-4, revision: 11 }
    docket: UG 388
    rule: minimum
    classes: [03CSF, 03ISF]
    with: { charges: [customer] }

  - kind: rule
    sheet: { number: 27-1, revision: 9 }
    docket: UG 388
    rule: minimum
    classes: [27]
    with: { charges: [customer] }

  - kind: rule
    sheet: { number: 33-8, revision: 9 }
    docket: UG 388
    rule: minimum
    classes: [33TI]
    with: { charges: [customer, transportation] }

  - kind: rule
    sheet: { number: 33-8, revision: 9 }
    docket: UG 388
    rule: minimum
    classes: [33TF]
    with: { charges: [customer, transportation, distribution-capacity] }

  - kind: rule
    sheet: { number: 32-12, revision: 9 }
    docket: UG 388
    rule: assumption
    id: demand-charges
    classes: [32CSF, 32ISF]
    with:
      charges: [distribution-capacity, storage]
      text: The distribution capacity and storage charges are billed, though the sheet's bill formula does not list them.

  - kind: rule
    basis: reported
    rule: assumption
    id: reported-weather
    classes: [2, 03CSF]
    months: [12, 1, 2, 3, 4, 5]
    effective: 2019-11-01
    until: 2020-10-31
    with:
      charges: [volumetric]
      warning: weather-not-applied
      text: Any weather adjustment of this year is not on record, and is left out.

  - kind: rule
    basis: reported
    rule: assumption
    id: reported-credits
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    months: [6]
    effective: 2019-11-01
    until: 2020-10-31
    with:
      charges: [volumetric]
      warning: credit-not-applied
      text: Any June bill credit of this year is not on record, and is left out.

  - kind: rule
    sheet: { number: 15-1, revision: 3 }
    docket: UG 388
    rule: items
    id: meter-rentals
    with:
      items:
        diaphragm-250:              { amount: 2.17,    name: Diaphragm meter of 250 cf/h }
        diaphragm-630:              { amount: 6.20,    name: Diaphragm meter of 630 cf/h }
        diaphragm-1000:             { amount: 10.65,   name: Diaphragm meter of 1000 cf/h }
        rotary-1500:                { amount: 28.59,   name: Rotary meter 1.5M175 or 15C175 }
        rotary-3000:                { amount: 30.86,   name: Rotary meter 3M175 }
        rotary-5000:                { amount: 34.73,   name: Rotary meter 5M175 }
        rotary-7000:                { amount: 35.68,   name: Rotary meter 7M175 }
        rotary-11000:               { amount: 55.27,   name: Rotary meter 11M175 }
        rotary-16000:               { amount: 71.63,   name: Rotary meter 16M175 }
        rotary-23000:               { amount: 96.88,   name: Rotary meter 23M175 }
        rotary-38000:               { amount: 263.60,  name: Rotary meter 38M175 }

  - kind: rule
    sheet: { number: 15-2, revision: 3 }
    docket: UG 388
    rule: items
    id: grandfathered-meters
    reason: The text tells the two cut-off columns apart only by an indent, and size 1400 has no mark, so it is given the later date.
    with:
      items:
        diaphragm-175:              { amount: 0.81,    name: Diaphragm meter of 175 cf/h, installed-before: 2008-09-24 }
        diaphragm-200:              { amount: 0.81,    name: Diaphragm meter of 200 cf/h, installed-before: 2018-04-26 }
        diaphragm-275:              { amount: 1.00,    name: Diaphragm meter of 275 cf/h, installed-before: 2018-04-26 }
        diaphragm-310:              { amount: 1.00,    name: Diaphragm meter of 310 cf/h, installed-before: 2008-09-24 }
        diaphragm-415:              { amount: 1.70,    name: Diaphragm meter of 415 cf/h, installed-before: 2018-04-26 }
        diaphragm-425:              { amount: 1.70,    name: Diaphragm meter of 425 cf/h, installed-before: 2008-09-24 }
        diaphragm-500:              { amount: 1.70,    name: Diaphragm meter of 500 cf/h, installed-before: 2018-04-26 }
        diaphragm-750:              { amount: 4.07,    name: Diaphragm meter of 750 cf/h, installed-before: 2008-09-24 }
        diaphragm-800:              { amount: 4.07,    name: Diaphragm meter of 800 cf/h, installed-before: 2008-09-24 }
        diaphragm-1400:             { amount: 9.29,    name: Diaphragm meter of 1400 cf/h, installed-before: 2018-04-26 }
        diaphragm-1450:             { amount: 9.29,    name: Diaphragm meter of 1450 cf/h, installed-before: 2018-04-26 }
        diaphragm-2300:             { amount: 14.68,   name: Diaphragm meter of 2300 cf/h, installed-before: 2008-09-24 }
        diaphragm-2500:             { amount: 14.68,   name: Diaphragm meter of 2500 cf/h, installed-before: 2018-04-26 }
        diaphragm-3000:             { amount: 23.33,   name: Diaphragm meter of 3000 cf/h, installed-before: 2018-04-26 }
        diaphragm-5000:             { amount: 23.33,   name: Diaphragm meter of 5000 cf/h, installed-before: 2008-09-24 }
        diaphragm-11000:            { amount: 23.33,   name: Diaphragm meter of 11000 cf/h, installed-before: 2018-04-26 }
        diaphragm-16000:            { amount: 23.33,   name: Diaphragm meter of 16000 cf/h, installed-before: 2008-09-24 }
        diaphragm-18000:            { amount: 23.33,   name: Diaphragm meter of 18000 cf/h, installed-before: 2018-04-26 }
        rotary-800:                 { amount: 13.00,   name: Rotary meter 8C175, installed-before: 2018-04-26 }

  - kind: rule
    sheet: { number: 15-2, revision: 3 }
    docket: UG 388
    rule: items
    id: metering-services
    with:
      items:
        rental-read:                { amount: 0.76,    name: Rental meter read }
        aamr:                       { amount: 53.72,   name: Advanced automated meter reading device }
        aamr-installation:          { amount: 1270.53, name: AAMR installation before site engineering, billed: once }
        remote-index:               { amount: 4.00,    name: Remote index }
        remote-index-installation:  { amount: 50.00,   name: Remote index installation, billed: once }
        pulse-output:               { amount: 8.00,    name: Pulse output }
        pulse-output-installation:  { amount: 100.00,  name: Pulse output installation, billed: once }
        set-up:                     { amount: 100.00,  name: Administrative set-up or consultation, billed: once }
        technical-assistance:       { amount: 100.00,  name: Technical assistance for a rotary meter, billed: once }

  - kind: rule
    sheet: { number: 15-1, revision: 3 }
    docket: UG 388
    rule: term
    id: rental-term
    with: { name: Term of a meter rental or metering service, type: months, value: 12 }

  - kind: rule
    sheet: { number: H-5, revision: 4 }
    docket: UG 388
    rule: facility
    classes: [03CSF, 03ISF, 31CSF, 31CTF, 31ISF, 31ITF, 32CSF, 32ISF, 32CTF, 32ITF, 32CSI, 32ISI, 32CTI, 32ITI, 33TF, 33TI]
    reason: The sheets that say who may take the rider are not on record. Its title says non-residential.
    with:
      factors:       [20.8, 19.5, 18.1, 16.9, 15.8, 14.7, 13.6, 12.6, 11.7, 10.8]
      bonus-factors: [20.3, 18.6, 17.5, 16.4, 15.5, 14.5, 13.5, 12.6, 11.7, 10.8]
      administration: 10087

  - kind: rule
    sheet: { number: 27-1, revision: 9 }
    docket: UG 388
    rule: term
    id: dry-out-limit
    classes: [27]
    with: { name: Longest service after the meter is set, type: months, value: 12 }

  # The February 2021 credits are blanks in this filing. Advice 20-20 fills in Schedule 186.
  - kind: bill-credit
    sheet: { number: 185-1, revision: 10 }
    docket: UG 388
    rule: credit
    id: schedule-185
    classes: [2, 03CSF, 03ISF]
    effective: 2021-02-01
    until: 2021-02-28
    with:
      name: Storage and transportation credit
      rate: unknown
      usage-from: 2020-01-01
      usage-to: 2020-10-31

  - kind: bill-credit
    sheet: { number: 185-1, revision: 10 }
    docket: UG 388
    rule: credit
    id: schedule-185
    classes: [31CSF, 31ISF, 32CSF, 32ISF]
    effective: 2021-02-01
    until: 2021-02-28
    with:
      name: Storage and transportation credit
      rate: unknown
      usage-from: 2020-01-01
      usage-to: 2020-10-31
      capacity-release-percent: 50

  - kind: bill-credit
    sheet: { number: 186-1, revision: 10 }
    docket: UG 388
    rule: credit
    id: schedule-186
    classes: [2, 03CSF, 03ISF]
    effective: 2021-02-01
    until: 2021-02-28
    with:
      name: Pipeline capacity optimization credit
      rate: unknown
      usage-from: 2020-01-01
      usage-to: 2020-10-31

  - kind: bill-credit
    sheet: { number: 186-1, revision: 10 }
    docket: UG 388
    rule: credit
    id: schedule-186
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    effective: 2021-02-01
    until: 2021-02-28
    with:
      name: Pipeline capacity optimization credit
      rate: unknown
      usage-from: 2020-01-01
      usage-to: 2020-10-31
      capacity-release-percent: 50

  - kind: bill-credit
    sheet: { number: 185-1, revision: 10 }
    docket: UG 388
    rule: credit
    id: schedule-185
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF]
    effective: 2022-02-01
    months: [2]
    reason: The credit recurs each February, at rates that are not on record.
    with:
      name: Storage and transportation credit
      rate: unknown
      capacity-release-percent: 50

  - kind: bill-credit
    sheet: { number: 186-1, revision: 10 }
    docket: UG 388
    rule: credit
    id: schedule-186
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    effective: 2022-02-01
    months: [2]
    reason: The credit recurs each February, at rates that are not on record.
    with:
      name: Pipeline capacity optimization credit
      rate: unknown
      capacity-release-percent: 50

  - kind: rule
    sheet: { number: 185-2, revision: 3 }
    docket: UG 388
    rule: term
    id: schedule-185-storage-share
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF]
    with: { name: Customers' share of storage service margin, type: percent, value: 20 }

  - kind: rule
    sheet: { number: 185-2, revision: 3 }
    docket: UG 388
    rule: term
    id: schedule-185-optimization-share
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF]
    with: { name: Customers' share of storage optimization margin, type: percent, value: 90 }

  - kind: rule
    sheet: { number: 186-1, revision: 10 }
    docket: UG 388
    rule: term
    id: schedule-186-share
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    with: { name: Customers' share of pipeline optimization margin, type: percent, value: 90 }

  # The balances behind the tax amortizations, before gross-up.
  - kind: edit-amortization
    sheet: { number: 196-1, revision: 1 }
    docket: UG 388
    rule: account
    id: edit-non-plant
    reason: >-
      The sheet gives three years, and also an end on 2023-03-31, which is 29 months. It prints no gross-up; this
      one is Exhibit A's 45,847 / 32,516.
    with:
      name: Non-plant gas reserves EDIT
      component: schedule-196
      balance: -7920000
      yearly: -2600000
      term-months: 36
      gross-up: 1.40998

  - kind: edit-amortization
    sheet: { number: 196-1, revision: 1 }
    docket: UG 388
    rule: account
    id: edit-plant
    reason: The sheet prints no gross-up; this one is Exhibit A's 45,847 / 32,516.
    with:
      name: Plant EDIT
      component: schedule-196-plant
      balance: -125100000
      yearly: -3000000
      gross-up: 1.40998

  - kind: edit-amortization
    sheet: { number: 180-1, revision: 4 }
    docket: UG 388
    rule: account
    id: edit-true-up
    with: { name: EDIT true-up, component: schedule-180, balance: unknown, term-months: 12 }

  - kind: cat-deferral
    sheet: { number: 177-1, revision: 3 }
    docket: UG 388
    rule: account
    id: cat-deferral
    with:
      name: CAT deferred from January to June 2020
      component: schedule-177-deferral
      balance: unknown
      term-months: 12

  - kind: cat-deferral
    sheet: { number: 177-1, revision: 3 }
    docket: UG 388
    rule: account
    id: cat-deferral-2
    effective: 2021-11-01
    with:
      name: CAT deferred from July to October 2020
      component: schedule-177-deferral
      balance: unknown
      term-months: 12

printed:
  # Sheet 2-1
  - { class: 2,     charge: customer, total: 8.00 }
  - { class: 2,     charge: volumetric, total: 0.90732 }

  # Sheet 3-4
  - { class: 03CSF, charge: customer, total: 15.00 }
  - { class: 03CSF, charge: volumetric, total: 0.80219 }
  - { class: 03CSF, charge: standby, options: { standby: yes }, total: 10.00 }
  - { class: 03ISF, charge: customer, total: 15.00 }
  - { class: 03ISF, charge: volumetric, total: 0.76992 }
  - { class: 03ISF, charge: standby, options: { standby: yes }, total: 10.00 }

  # Sheet 4-1
  - { class: 4,     charge: customer, total: 9.39 }

  # Sheet 27-1
  - { class: 27,    charge: customer, total: 8.00 }
  - { class: 27,    charge: volumetric, total: 0.75070 }

  # Sheet 31-11
  - { class: 31CSF, charge: customer, total: 325.00 }
  - { class: 31CSF, charge: volumetric, total: [0.50653, 0.48418] }
  - { class: 31CSF, charge: pipeline-volumetric, total: 0.10027 }
  - { class: 31CSF, charge: pipeline-peak, options: { pipeline: peak }, total: 1.48 }
  - { class: 31CTF, charge: customer, total: 325.00 }
  - { class: 31CTF, charge: volumetric, total: [0.22515, 0.20587] }
  - { class: 31CTF, charge: transportation, total: 250.00 }

  # Sheet 31-12
  - { class: 31ISF, charge: customer, total: 325.00 }
  - { class: 31ISF, charge: volumetric, total: [0.47924, 0.45984] }
  - { class: 31ISF, charge: pipeline-volumetric, total: 0.10027 }
  - { class: 31ISF, charge: pipeline-peak, options: { pipeline: peak }, total: 1.48 }
  - { class: 31ITF, charge: customer, total: 325.00 }
  - { class: 31ITF, charge: volumetric, total: [0.19824, 0.17920] }
  - { class: 31ITF, charge: transportation, total: 250.00 }

  # Sheet 32-12
  - { class: 32CSF, charge: customer, total: 675.00 }
  - { class: 32CSF, charge: volumetric, total: [0.40807, 0.38844, 0.35581, 0.32309, 0.29959, 0.28810] }
  - { class: 32CSF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32CSF, charge: storage, total: 0.20415 }
  - { class: 32CSF, charge: pipeline-volumetric, total: 0.10027 }
  - { class: 32CSF, charge: pipeline-peak, options: { pipeline: peak }, total: 1.48 }
  - { class: 32ISF, charge: customer, total: 675.00 }
  - { class: 32ISF, charge: volumetric, total: [0.39859, 0.38045, 0.35013, 0.31990, 0.29882, 0.28793] }
  - { class: 32ISF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32ISF, charge: storage, total: 0.20415 }
  - { class: 32ISF, charge: pipeline-volumetric, total: 0.10027 }
  - { class: 32ISF, charge: pipeline-peak, options: { pipeline: peak }, total: 1.48 }

  # Sheet 32-13
  - { class: 32CSI, charge: customer, total: 675.00 }
  - { class: 32CSI, charge: volumetric, total: [0.39799, 0.37999, 0.34992, 0.31990, 0.30187, 0.28850] }
  - { class: 32CSI, charge: pipeline-volumetric, total: 0.01193 }
  - { class: 32ISI, charge: customer, total: 675.00 }
  - { class: 32ISI, charge: volumetric, total: [0.39761, 0.37964, 0.34974, 0.31983, 0.30186, 0.28854] }
  - { class: 32ISI, charge: pipeline-volumetric, total: 0.01193 }

  # Sheet 32-14
  - { class: 32CTF, charge: customer, total: 675.00 }
  - { class: 32CTF, charge: volumetric, total: [0.11831, 0.10056, 0.07103, 0.04149, 0.02362, 0.01187] }
  - { class: 32CTF, charge: transportation, total: 250.00 }
  - { class: 32CTF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32ITF, charge: customer, total: 675.00 }
  - { class: 32ITF, charge: volumetric, total: [0.11711, 0.09955, 0.07032, 0.04108, 0.02350, 0.01186] }
  - { class: 32ITF, charge: transportation, total: 250.00 }
  - { class: 32ITF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32CTI, charge: customer, total: 675.00 }
  - { class: 32CTI, charge: volumetric, total: [0.11360, 0.09657, 0.06818, 0.03977, 0.02276, 0.01140] }
  - { class: 32CTI, charge: transportation, total: 250.00 }
  - { class: 32ITI, charge: customer, total: 675.00 }
  - { class: 32ITI, charge: volumetric, total: [0.11369, 0.09665, 0.06826, 0.03986, 0.02283, 0.01150] }
  - { class: 32ITI, charge: transportation, total: 250.00 }

  # Sheet 33-8
  - { class: 33TF,  charge: customer, total: 38000.00 }
  - { class: 33TF,  charge: volumetric, total: 0.00574 }
  - { class: 33TF,  charge: transportation, total: 250.00 }
  - { class: 33TF,  charge: distribution-capacity, total: 0.15748 }
  - { class: 33TI,  charge: customer, total: 38000.00 }
  - { class: 33TI,  charge: volumetric, total: 0.00574 }
  - { class: 33TI,  charge: transportation, total: 250.00 }

  # Exhibit C, columns E and G
  - { class: 2,     charge: customer, on: 2019-11-01, total: 8.00 }
  - { class: 2,     charge: volumetric, on: 2019-11-01, total: 0.86564 }
  - { class: 03CSF, charge: customer, on: 2019-11-01, total: 15.00 }
  - { class: 03CSF, charge: volumetric, on: 2019-11-01, total: 0.75895 }
  - { class: 03ISF, charge: customer, on: 2019-11-01, total: 15.00 }
  - { class: 03ISF, charge: volumetric, on: 2019-11-01, total: 0.76800 }
  - { class: 27,    charge: customer, on: 2019-11-01, total: 6.00 }
  - { class: 27,    charge: volumetric, on: 2019-11-01, total: 0.74863 }
  - { class: 31CSF, charge: customer, on: 2019-11-01, total: 325.00 }
  - { class: 31CSF, charge: volumetric, on: 2019-11-01, total: [0.51906, 0.49790] }
  - { class: 31CTF, charge: volumetric, on: 2019-11-01, total: [0.21170, 0.19357] }
  - { class: 31ISF, charge: customer, on: 2019-11-01, total: 325.00 }
  - { class: 31ISF, charge: volumetric, on: 2019-11-01, total: [0.47361, 0.45513] }
  - { class: 31ITF, charge: volumetric, on: 2019-11-01, total: [0.18875, 0.17064] }
  - { class: 32CSF, charge: customer, on: 2019-11-01, total: 675.00 }
  - { class: 32CSF, charge: volumetric, on: 2019-11-01, total: [0.40228, 0.38411, 0.35393, 0.32368, 0.30178, 0.29148] }
  - { class: 32ISF, charge: customer, on: 2019-11-01, total: 675.00 }
  - { class: 32ISF, charge: volumetric, on: 2019-11-01, total: [0.39567, 0.37861, 0.35012, 0.32170, 0.30188, 0.29178] }
  - { class: 32CTF, charge: volumetric, on: 2019-11-01, total: [0.11139, 0.09473, 0.06702, 0.03931, 0.02264, 0.01160] }
  - { class: 32ITF, charge: volumetric, on: 2019-11-01, total: [0.11139, 0.09473, 0.06702, 0.03931, 0.02264, 0.01160] }
  - { class: 32CSI, charge: customer, on: 2019-11-01, total: 675.00 }
  - { class: 32CSI, charge: volumetric, on: 2019-11-01, total: [0.39642, 0.37925, 0.35057, 0.32190, 0.30470, 0.29200] }
  - { class: 32ISI, charge: customer, on: 2019-11-01, total: 675.00 }
  - { class: 32ISI, charge: volumetric, on: 2019-11-01, total: [0.39630, 0.37920, 0.35066, 0.32212, 0.30500, 0.29241] }
  - { class: 32CTI, charge: volumetric, on: 2019-11-01, total: [0.10922, 0.09291, 0.06574, 0.03853, 0.02224, 0.01138] }
  - { class: 32ITI, charge: volumetric, on: 2019-11-01, total: [0.10922, 0.09291, 0.06574, 0.03853, 0.02224, 0.01138] }
  - { class: 33TF,  charge: volumetric, on: 2019-11-01, total: 0.00580 }
  - { class: 33TI,  charge: volumetric, on: 2019-11-01, total: 0.00580 }
