# NW Natural's Advice 24-20, as far as it is on record: the three rate sheets of Schedule 32. They print the
# temporary adjustments only as sums. Each charge is restated, so nothing of 2020 carries over.
format: 1
book: nw-natural-or
filing: 24-20
title: Schedule 32 rates for 2024-25
issued: 2024-10-29
effective: 2024-11-01

sheets:
  - { number: 32-12, revision: 13, title: Large volume sales and transportation, due: 2025-10-31 }
  - { number: 32-13, revision: 15, title: Large volume sales and transportation, due: 2025-10-31 }
  - { number: 32-14, revision: 13, title: Large volume sales and transportation, due: 2025-10-31 }

classes:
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

components:
  base:              { role: margin,     name: Base rate }
  base-adjustment:   { role: margin,     name: Base rate adjustment }
  pipeline-capacity: { role: gas-cost,   name: Pipeline capacity }
  commodity:         { role: gas-cost,   name: Cost of gas }
  temporary:         { role: adjustment, name: Temporary adjustments in total }

changes:
  # ---- Sheet 32-12: Firm sales ---------------------------------------------------------------------------------

  - kind: rate-sheet
    sheet: { number: 32-12, revision: 13 }
    charge: customer
    per: month
    restates:
      32CSF: { base: 675.00 }
      32ISF: { base: 675.00 }

  - kind: rate-sheet
    sheet: { number: 32-12, revision: 13 }
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    restates:
      32CSF:
        base:            [0.18063, 0.15248, 0.10573, 0.05881, 0.02510, 0.00912]
        base-adjustment: [0.00838, 0.00835, 0.00829, 0.00823, 0.00819, 0.00817]
      32ISF:
        base:            [0.13351, 0.11272, 0.07797, 0.04334, 0.01915, 0.00698]
        base-adjustment: [0.00830, 0.00828, 0.00824, 0.00820, 0.00818, 0.00816]

  # The sheet prices this charge and the next, though its note 1 leaves both out of the monthly bill. They are
  # billed.
  - kind: rate-sheet
    sheet: { number: 32-12, revision: 13 }
    charge: distribution-capacity
    per: mddv
    restates:
      32CSF: { base: 0.15748 }
      32ISF: { base: 0.15748 }

  - kind: rate-sheet
    sheet: { number: 32-12, revision: 13 }
    charge: storage
    per: mddv
    restates:
      32CSF: { base: 0.20415 }
      32ISF: { base: 0.20415 }

  - kind: deferral-amortization
    sheet: { number: 32-12, revision: 13 }
    charge: volumetric
    component: temporary
    until: 2025-10-31
    due: 2025-10-31
    rates:
      32CSF: [0.03026, 0.02947, 0.02811, 0.02675, 0.02578, 0.02531]
      32ISF: [0.02798, 0.02757, 0.02688, 0.02621, 0.02573, 0.02549]

  - kind: deferral-amortization
    sheet: { number: 32-12, revision: 13 }
    charge: volumetric
    when: { prior-service: transportation }
    component: temporary
    until: 2025-10-31
    due: 2025-10-31
    reason: >-
      A customer on transportation service in the prior PGA year is spared the Account 191 adjustment (Schedule
      162), whose amount for 2024-25 is not on record.
    classes: [32CSF, 32ISF]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-12, revision: 13 }
    charge: volumetric
    component: commodity
    due: 2025-10-31
    classes: [32CSF, 32ISF]
    rate: 0.43366

  - kind: pga-update
    sheet: { number: 32-12, revision: 13 }
    charge: volumetric
    when: { commodity: winter }
    months: [11, 12, 1, 2, 3]
    component: commodity
    reason: The winter cost of gas (Winter Sales WACOG) for 2024-25 is not on record.
    classes: [32CSF, 32ISF]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-12, revision: 13 }
    charge: volumetric
    when: { commodity: winter }
    months: [4, 5, 6, 7, 8, 9, 10]
    component: commodity
    reason: From April to October a winter elector pays Schedule 150's monthly cost of gas, which is not on record.
    classes: [32CSF, 32ISF]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-12, revision: 13 }
    charge: volumetric
    when: { commodity: monthly }
    component: commodity
    reason: Schedule 150's monthly cost of gas is not on record.
    classes: [32CSF, 32ISF]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-12, revision: 13 }
    charge: pipeline-volumetric
    per: therm
    when: { pipeline: volumetric }
    component: pipeline-capacity
    due: 2025-10-31
    classes: [32CSF, 32ISF]
    rate: 0.10274

  - kind: pga-update
    sheet: { number: 32-12, revision: 13 }
    charge: pipeline-peak
    per: mddv
    when: { pipeline: peak }
    component: pipeline-capacity
    due: 2025-10-31
    classes: [32CSF, 32ISF]
    rate: 1.52

  # ---- Sheet 32-13: Interruptible sales ------------------------------------------------------------------------

  - kind: rate-sheet
    sheet: { number: 32-13, revision: 15 }
    charge: customer
    per: month
    restates:
      32CSI: { base: 675.00 }
      32ISI: { base: 675.00 }

  - kind: rate-sheet
    sheet: { number: 32-13, revision: 15 }
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    restates:
      32CSI:
        base:            [0.14820, 0.12513, 0.08661, 0.04807, 0.02496, 0.00806]
        base-adjustment: [0.00829, 0.00827, 0.00823, 0.00820, 0.00818, 0.00816]
      32ISI:
        base:            [0.12905, 0.10893, 0.07541, 0.04185, 0.02171, 0.00698]
        base-adjustment: [0.00829, 0.00827, 0.00823, 0.00820, 0.00818, 0.00816]

  - kind: deferral-amortization
    sheet: { number: 32-13, revision: 15 }
    charge: volumetric
    component: temporary
    until: 2025-10-31
    due: 2025-10-31
    rates:
      32CSI: [0.02823, 0.02766, 0.02671, 0.02575, 0.02518, 0.02477]
      32ISI: [0.02796, 0.02749, 0.02670, 0.02591, 0.02544, 0.02509]

  - kind: deferral-amortization
    sheet: { number: 32-13, revision: 15 }
    charge: volumetric
    when: { prior-service: transportation }
    component: temporary
    until: 2025-10-31
    due: 2025-10-31
    reason: >-
      A customer on transportation service in the prior PGA year is spared the Account 191 adjustment (Schedule
      162), whose amount for 2024-25 is not on record.
    classes: [32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-13, revision: 15 }
    charge: volumetric
    component: commodity
    due: 2025-10-31
    classes: [32CSI, 32ISI]
    rate: 0.43366

  - kind: pga-update
    sheet: { number: 32-13, revision: 15 }
    charge: volumetric
    when: { commodity: winter }
    months: [11, 12, 1, 2, 3]
    component: commodity
    reason: The winter cost of gas (Winter Sales WACOG) for 2024-25 is not on record.
    classes: [32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-13, revision: 15 }
    charge: volumetric
    when: { commodity: winter }
    months: [4, 5, 6, 7, 8, 9, 10]
    component: commodity
    reason: From April to October a winter elector pays Schedule 150's monthly cost of gas, which is not on record.
    classes: [32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-13, revision: 15 }
    charge: volumetric
    when: { commodity: monthly }
    component: commodity
    reason: Schedule 150's monthly cost of gas is not on record.
    classes: [32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    sheet: { number: 32-13, revision: 15 }
    charge: pipeline-volumetric
    per: therm
    component: pipeline-capacity
    due: 2025-10-31
    classes: [32CSI, 32ISI]
    rate: 0.01222

  # ---- Sheet 32-14: Transportation -----------------------------------------------------------------------------

  - kind: rate-sheet
    sheet: { number: 32-14, revision: 13 }
    charge: customer
    per: month
    restates:
      32CTF: { base: 675.00 }
      32ITF: { base: 675.00 }
      32CTI: { base: 675.00 }
      32ITI: { base: 675.00 }

  - kind: rate-sheet
    sheet: { number: 32-14, revision: 13 }
    charge: transportation
    per: month
    restates:
      32CTF: { base: 250.00 }
      32ITF: { base: 250.00 }
      32CTI: { base: 250.00 }
      32ITI: { base: 250.00 }

  - kind: rate-sheet
    sheet: { number: 32-14, revision: 13 }
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    restates:
      32CTF:
        base:            [0.13867, 0.11783, 0.08320, 0.04854, 0.02771, 0.01390]
        base-adjustment: -0.00236
      32ITF:
        base:            [0.13081, 0.11118, 0.07849, 0.04581, 0.02614, 0.01313]
        base-adjustment: -0.00236
      32CTI:
        base:            [0.12687, 0.10784, 0.07614, 0.04440, 0.02539, 0.01273]
        base-adjustment: -0.00236
      32ITI:
        base:            [0.12471, 0.10600, 0.07485, 0.04365, 0.02497, 0.01252]
        base-adjustment: -0.00236

  - kind: rate-sheet
    sheet: { number: 32-14, revision: 13 }
    charge: distribution-capacity
    per: mddv
    restates:
      32CTF: { base: 0.15748 }
      32ITF: { base: 0.15748 }

  - kind: deferral-amortization
    sheet: { number: 32-14, revision: 13 }
    charge: volumetric
    component: temporary
    until: 2025-10-31
    due: 2025-10-31
    rates:
      32CTF: [0.00506, 0.00451, 0.00358, 0.00265, 0.00210, 0.00173]
      32ITF: [0.00469, 0.00426, 0.00351, 0.00277, 0.00231, 0.00202]
      32CTI: [0.00387, 0.00347, 0.00283, 0.00221, 0.00183, 0.00157]
      32ITI: [0.00443, 0.00401, 0.00334, 0.00266, 0.00225, 0.00197]

  - kind: deferral-amortization
    sheet: { number: 32-14, revision: 13 }
    charge: volumetric
    when: { prior-service: sales }
    component: temporary
    until: 2025-10-31
    due: 2025-10-31
    reason: >-
      A customer on sales service in the prior PGA year keeps the Account 191 adjustment (Schedule 162), whose
      amount for 2024-25 is not on record.
    classes: [32CTF, 32ITF, 32CTI, 32ITI]
    rate: unknown

printed:
  # Sheet 32-12
  - { class: 32CSF, charge: customer, total: 675.00 }
  - { class: 32CSF, charge: volumetric, total: [0.65293, 0.62396, 0.57579, 0.52745, 0.49273, 0.47626] }
  - { class: 32CSF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32CSF, charge: storage, total: 0.20415 }
  - { class: 32CSF, charge: pipeline-volumetric, total: 0.10274 }
  - { class: 32CSF, charge: pipeline-peak, options: { pipeline: peak }, total: 1.52 }
  - { class: 32ISF, charge: customer, total: 675.00 }
  - { class: 32ISF, charge: volumetric, total: [0.60345, 0.58223, 0.54675, 0.51141, 0.48672, 0.47429] }
  - { class: 32ISF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32ISF, charge: storage, total: 0.20415 }
  - { class: 32ISF, charge: pipeline-volumetric, total: 0.10274 }
  - { class: 32ISF, charge: pipeline-peak, options: { pipeline: peak }, total: 1.52 }

  # Sheet 32-13
  - { class: 32CSI, charge: customer, total: 675.00 }
  - { class: 32CSI, charge: volumetric, total: [0.61838, 0.59472, 0.55521, 0.51568, 0.49198, 0.47465] }
  - { class: 32CSI, charge: pipeline-volumetric, total: 0.01222 }
  - { class: 32ISI, charge: customer, total: 675.00 }
  - { class: 32ISI, charge: volumetric, total: [0.59896, 0.57835, 0.54400, 0.50962, 0.48899, 0.47389] }
  - { class: 32ISI, charge: pipeline-volumetric, total: 0.01222 }

  # Sheet 32-14
  - { class: 32CTF, charge: customer, total: 675.00 }
  - { class: 32CTF, charge: volumetric, total: [0.14137, 0.11998, 0.08442, 0.04883, 0.02745, 0.01327] }
  - { class: 32CTF, charge: transportation, total: 250.00 }
  - { class: 32CTF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32ITF, charge: customer, total: 675.00 }
  - { class: 32ITF, charge: volumetric, total: [0.13314, 0.11308, 0.07964, 0.04622, 0.02609, 0.01279] }
  - { class: 32ITF, charge: transportation, total: 250.00 }
  - { class: 32ITF, charge: distribution-capacity, total: 0.15748 }
  - { class: 32CTI, charge: customer, total: 675.00 }
  - { class: 32CTI, charge: volumetric, total: [0.12838, 0.10895, 0.07661, 0.04425, 0.02486, 0.01194] }
  - { class: 32CTI, charge: transportation, total: 250.00 }
  - { class: 32ITI, charge: customer, total: 675.00 }
  - { class: 32ITI, charge: volumetric, total: [0.12678, 0.10765, 0.07583, 0.04395, 0.02486, 0.01213] }
  - { class: 32ITI, charge: transportation, total: 250.00 }
