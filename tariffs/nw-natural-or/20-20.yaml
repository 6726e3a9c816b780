# NW Natural's Advice 20-20, as far as it is on record: the sheet that fills in the Schedule 186 credit which
# Advice 20-17 left blank.
format: 1
book: nw-natural-or
filing: 20-20
title: February 2021 bill credit under Schedule 186
issued: 2020-12-22
effective: 2021-02-01

sheets:
  - { number: 186-1, revision: 11, title: Pipeline capacity optimization credit }

classes: { 2: {}, 03CSF: {}, 03ISF: {}, 31CSF: {}, 31ISF: {}, 32CSF: {}, 32ISF: {}, 32CSI: {}, 32ISI: {} }

changes:
  - kind: bill-credit
    sheet: { number: 186-1, revision: 11 }
    rule: credit
    id: schedule-186
    classes: [2, 03CSF, 03ISF]
    until: 2021-02-28
    with:
      name: Pipeline capacity optimization credit
      rate: -0.01403
      usage-from: 2020-01-01
      usage-to: 2020-10-31

  - kind: bill-credit
    sheet: { number: 186-1, revision: 11 }
    rule: credit
    id: schedule-186
    classes: [31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    until: 2021-02-28
    with:
      name: Pipeline capacity optimization credit
      rate: -0.01403
      usage-from: 2020-01-01
      usage-to: 2020-10-31
      capacity-release-percent: 50

  - kind: rule
    sheet: { number: 186-1, revision: 11 }
    rule: term
    id: schedule-186-share
    classes: [2, 03CSF, 03ISF, 31CSF, 31ISF, 32CSF, 32ISF, 32CSI, 32ISI]
    with: { name: Customers' share of pipeline optimization margin, type: percent, value: 90 }
