# NW Natural's Advice 15-04. Its sheets set two yearly bill credits. Its equal-percent-of-margin exhibit also
# quotes the sales classes' rates for the PGA year 2013-14, which are entered here as reported.
format: 1
book: nw-natural-or
filing: 15-04
title: June 2015 bill credits under Schedules 185 and 186
issued: 2015-04-15
effective: 2015-06-01

sheets:
  - { number: 185-1, revision: 4, title: Storage and transportation credit }
  - { number: 186-1, revision: 3, title: Pipeline capacity optimization credit }

classes:
  2:
    name: Residential sales
  03CSF:
    name: Basic firm sales, commercial
    options: { standby: [no, yes] }
  03ISF:
    name: Basic firm sales, industrial
    options: { standby: [no, yes] }
  31CSF:
    name: Firm sales, commercial
    options:
      pipeline: [volumetric, peak]
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
  31ISF:
    name: Firm sales, industrial
    options:
      pipeline: [volumetric, peak]
      commodity: [annual, winter, monthly]
      prior-service: [sales, transportation]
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

components:
  base:              { role: margin,     name: Base rate }
  pipeline-capacity: { role: gas-cost,   name: Pipeline capacity }
  commodity:         { role: gas-cost,   name: Cost of gas }
  gas-cost:          { role: gas-cost,   name: Cost of gas and pipeline capacity }
  temporary:         { role: adjustment, name: Temporary adjustments in total }
  unitemized:        { role: adjustment, name: Whole rate with no parts on record }

changes:
  # ---- The exhibit: The rates of 2013-14 -----------------------------------------------------------------------

  - kind: rate-sheet
    basis: reported
    charge: customer
    per: month
    effective: 2013-11-01
    until: 2014-10-31
    restates:
      2:     { base: 8.00 }
      03CSF: { base: 15.00 }
      03ISF: { base: 15.00 }
      31CSF: { base: 325.00 }
      31ISF: { base: 325.00 }
      32CSF: { base: 675.00 }
      32ISF: { base: 675.00 }
      32CSI: { base: 675.00 }
      32ISI: { base: 675.00 }

  # Columns E (margin), C (gas) and D (temporary). For Schedules 2 and 3, column C includes pipeline capacity.
  - kind: rate-sheet
    basis: reported
    charge: volumetric
    per: therm
    blocks: []
    effective: 2013-11-01
    until: 2014-10-31
    restates:
      2:     { base: 0.43055, gas-cost: 0.55392, temporary: 0.00870 }
      03CSF: { base: 0.34383, gas-cost: 0.55392, temporary: 0.01652 }
      03ISF: { base: 0.33771, gas-cost: 0.55392, temporary: 0.00746 }

  # For Schedules 31 and 32, column C is the annual cost of gas alone.
  - kind: rate-sheet
    basis: reported
    charge: volumetric
    per: therm
    blocks: [2000]
    effective: 2013-11-01
    until: 2014-10-31
    restates:
      31CSF: { base: [0.20574, 0.18788], commodity: 0.40805, temporary: [0.01583, 0.01571] }
      31ISF: { base: [0.16426, 0.14842], commodity: 0.40805, temporary: [0.00674, 0.00662] }

  - kind: rate-sheet
    basis: reported
    charge: volumetric
    per: therm
    blocks: [10000, 30000, 50000, 150000, 750000]
    effective: 2013-11-01
    until: 2014-10-31
    restates:
      32CSF:
        base:      [0.09569, 0.08135, 0.05743, 0.03351, 0.01916, 0.00959]
        commodity: 0.40805
        temporary: [0.00582, 0.00573, 0.00558, 0.00542, 0.00532, 0.00526]
      32ISF:
        base:      [0.09476, 0.08055, 0.05687, 0.03318, 0.01895, 0.00952]
        commodity: 0.40805
        temporary: [0.00596, 0.00589, 0.00578, 0.00566, 0.00559, 0.00554]
      32CSI:
        base:      [0.09776, 0.08310, 0.05865, 0.03423, 0.01954, 0.00981]
        commodity: 0.40805
        temporary: [0.00679, 0.00672, 0.00661, 0.00650, 0.00643, 0.00640]
      32ISI:
        base:      [0.09770, 0.08305, 0.05862, 0.03420, 0.01954, 0.00979]
        commodity: 0.40805
        temporary: [0.00706, 0.00700, 0.00689, 0.00679, 0.00672, 0.00668]

  - kind: deferral-amortization
    basis: reported
    charge: volumetric
    when: { prior-service: transportation }
    component: temporary
    effective: 2013-11-01
    until: 2014-10-31
    reason: >-
      A customer on transportation service in the prior PGA year is spared the Account 191 adjustment (Schedule
      162), whose amount for 2013-14 is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  # ---- What the exhibit leaves out: Unknown until a later filing sets it ---------------------------------------

  - kind: rate-sheet
    basis: reported
    charge: pipeline-volumetric
    per: therm
    when: { pipeline: volumetric }
    component: pipeline-capacity
    effective: 2013-11-01
    reason: >-
      The exhibit to Advice 15-04 leaves out the firm pipeline capacity charge, and the rate sheet is not on
      record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: pipeline-peak
    per: mddv
    when: { pipeline: peak }
    component: pipeline-capacity
    effective: 2013-11-01
    reason: >-
      The exhibit to Advice 15-04 leaves out the peak demand pipeline capacity charge, and the rate sheet is not
      on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: pipeline-volumetric
    per: therm
    component: pipeline-capacity
    effective: 2013-11-01
    reason: >-
      The exhibit to Advice 15-04 leaves out the interruptible pipeline capacity charge, and the rate sheet is not
      on record.
    classes: [32CSI, 32ISI]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: distribution-capacity
    per: mddv
    component: base
    effective: 2013-11-01
    reason: >-
      The exhibit to Advice 15-04 leaves out the distribution capacity charge, and the rate sheet is not on
      record.
    classes: [32CSF, 32ISF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: storage
    per: mddv
    component: base
    effective: 2013-11-01
    reason: The exhibit to Advice 15-04 leaves out the storage charge, and the rate sheet is not on record.
    classes: [32CSF, 32ISF]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: standby
    per: mhdv
    when: { standby: yes }
    component: base
    effective: 2013-11-01
    reason: The exhibit to Advice 15-04 leaves out the standby charge, and the rate sheet is not on record.
    classes: [03CSF, 03ISF]
    rate: unknown

  - kind: pga-update
    basis: reported
    charge: volumetric
    when: { commodity: winter }
    months: [11, 12, 1, 2, 3]
    component: commodity
    effective: 2013-11-01
    reason: The winter cost of gas (Winter Sales WACOG) for this PGA year is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    basis: reported
    charge: volumetric
    when: { commodity: winter }
    months: [4, 5, 6, 7, 8, 9, 10]
    component: commodity
    effective: 2013-11-01
    reason: From April to October a winter elector pays Schedule 150's monthly cost of gas, which is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: pga-update
    basis: reported
    charge: volumetric
    when: { commodity: monthly }
    component: commodity
    effective: 2013-11-01
    reason: Schedule 150's monthly cost of gas is not on record.
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  # ---- After that PGA year -------------------------------------------------------------------------------------

  # Unknown rather than ended, so that one filing found later for these years never bills from a fragment.
  - kind: rate-sheet
    basis: reported
    charge: customer
    component: base
    effective: 2014-11-01
    reason: The rates that followed the PGA year 2013-14 are not on record.
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    rate: unknown

  - kind: rate-sheet
    basis: reported
    charge: volumetric
    effective: 2014-11-01
    reason: The rates that followed the PGA year 2013-14 are not on record.
    restates:
      2:     { unitemized: unknown }
      03CSF: { unitemized: unknown }
      03ISF: { unitemized: unknown }
      31CSF: { unitemized: unknown }
      31ISF: { unitemized: unknown }
      32CSF: { unitemized: unknown }
      32ISF: { unitemized: unknown }
      32CSI: { unitemized: unknown }
      32ISI: { unitemized: unknown }

  # The June 2015 bill credits. A credit falls on the bill whose closing read is within its dates.
  - kind: bill-credit
    sheet: { number: 185-1, revision: 4 }
    rule: credit
    id: schedule-185
    classes: [2]
    until: 2015-06-30
    with:
      name: Storage and transportation credit
      rate: -0.00446
      usage-from: 2014-01-01
      usage-to: 2014-12-31

  - kind: bill-credit
    sheet: { number: 185-1, revision: 4 }
    rule: credit
    id: schedule-185
    classes: [03CSF]
    until: 2015-06-30
    with:
      name: Storage and transportation credit
      rate: -0.00307
      usage-from: 2014-01-01
      usage-to: 2014-12-31

  - kind: bill-credit
    sheet: { number: 185-1, revision: 4 }
    rule: credit
    id: schedule-185
    classes: [03ISF]
    until: 2015-06-30
    with:
      name: Storage and transportation credit
      rate: -0.00262
      usage-from: 2014-01-01
      usage-to: 2014-12-31

  - kind: bill-credit
    sheet: { number: 185-1, revision: 4 }
    rule: credit
    id: schedule-185
    classes: [31CSF]
    until: 2015-06-30
    with:
      name: Storage and transportation credit
      rate: [-0.00236, -0.00216]
      blocks: [2000]
      usage-from: 2014-01-01
      usage-to: 2014-12-31
      capacity-release-percent: 50

  - kind: bill-credit
    sheet: { number: 185-1, revision: 4 }
    rule: credit
    id: schedule-185
    classes: [31ISF]
    until: 2015-06-30
    with:
      name: Storage and transportation credit
      rate: [-0.00167, -0.00151]
      blocks: [2000]
      usage-from: 2014-01-01
      usage-to: 2014-12-31
      capacity-release-percent: 50

  - kind: bill-credit
    sheet: { number: 185-1, revision: 4 }
    rule: credit
    id: schedule-185
    classes: [32CSF]
    until: 2015-06-30
    with:
      name: Storage and transportation credit
      rate: [-0.00143, -0.00122, -0.00086, -0.00050, -0.00029, -0.00014]
      blocks: [10000, 30000, 50000, 150000, 750000]
      usage-from: 2014-01-01
      usage-to: 2014-12-31
      capacity-release-percent: 50

  - kind: bill-credit
    sheet: { number: 185-1, revision: 4 }
    rule: credit
    id: schedule-185
    classes: [32ISF]
    until: 2015-06-30
    with:
      name: Storage and transportation credit
      rate: [-0.00103, -0.00087, -0.00062, -0.00036, -0.00021, -0.00010]
      blocks: [10000, 30000, 50000, 150000, 750000]
      usage-from: 2014-01-01
      usage-to: 2014-12-31
      capacity-release-percent: 50

  - kind: bill-credit
    sheet: { number: 186-1, revision: 3 }
    rule: credit
    id: schedule-186
    classes: [2, 03CSF, 03ISF]
    until: 2015-06-30
    with:
      name: Pipeline capacity optimization credit
      rate: -0.01260
      usage-from: 2014-01-01
      usage-to: 2014-12-31

  - kind: bill-credit
    sheet: { number: 186-1, revision: 3 }
    rule: credit
    id: schedule-186
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    until: 2015-06-30
    with:
      name: Pipeline capacity optimization credit
      rate: -0.01260
      usage-from: 2014-01-01
      usage-to: 2014-12-31
      capacity-release-percent: 50

  - kind: rule
    sheet: { number: 186-1, revision: 3 }
    rule: term
    id: schedule-186-share
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    with: { name: Customers' share of pipeline optimization margin, type: percent, value: 67 }

  - kind: rule
    basis: reported
    rule: assumption
    id: reported-weather
    classes: [2, 03CSF]
    months: [12, 1, 2, 3, 4, 5]
    effective: 2013-11-01
    until: 2014-10-31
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
    effective: 2013-11-01
    until: 2014-10-31
    with:
      charges: [volumetric]
      warning: credit-not-applied
      text: Any June bill credit of this year is not on record, and is left out.

printed:
  # The exhibit, columns G and B
  - { class: 2,     charge: customer, on: 2013-11-01, total: 8.00 }
  - { class: 2,     charge: volumetric, on: 2013-11-01, total: 0.99317 }
  - { class: 03CSF, charge: customer, on: 2013-11-01, total: 15.00 }
  - { class: 03CSF, charge: volumetric, on: 2013-11-01, total: 0.91427 }
  - { class: 03ISF, charge: customer, on: 2013-11-01, total: 15.00 }
  - { class: 03ISF, charge: volumetric, on: 2013-11-01, total: 0.89909 }
  - { class: 31CSF, charge: customer, on: 2013-11-01, total: 325.00 }
  - { class: 31CSF, charge: volumetric, on: 2013-11-01, total: [0.62962, 0.61164] }
  - { class: 31ISF, charge: customer, on: 2013-11-01, total: 325.00 }
  - { class: 31ISF, charge: volumetric, on: 2013-11-01, total: [0.57905, 0.56309] }
  - { class: 32CSF, charge: customer, on: 2013-11-01, total: 675.00 }
  - { class: 32CSF, charge: volumetric, on: 2013-11-01, total: [0.50956, 0.49513, 0.47106, 0.44698, 0.43253, 0.42290] }
  - { class: 32ISF, charge: customer, on: 2013-11-01, total: 675.00 }
  - { class: 32ISF, charge: volumetric, on: 2013-11-01, total: [0.50877, 0.49449, 0.47070, 0.44689, 0.43259, 0.42311] }
  - { class: 32CSI, charge: customer, on: 2013-11-01, total: 675.00 }
  - { class: 32CSI, charge: volumetric, on: 2013-11-01, total: [0.51260, 0.49787, 0.47331, 0.44878, 0.43402, 0.42426] }
  - { class: 32ISI, charge: customer, on: 2013-11-01, total: 675.00 }
  - { class: 32ISI, charge: volumetric, on: 2013-11-01, total: [0.51281, 0.49810, 0.47356, 0.44904, 0.43431, 0.42452] }
