# Bills on the shipped book. To add one, copy a case: `bill` takes what the library's `bill` does, and every figure
# comes from a filing or from the arithmetic in `why`. A case expects a `total` or a refusal, and may check `amounts`
# (the lines, in order), `certainty`, `warns`, `never` (warnings it must not have) and `weather`.

- name: Exhibit C's average 31CSF bill
  why: 325 + 2,000 × 0.50653 + 816 × 0.48418, as Advice 20-17 prints it.
  bill: { class: 31CSF, from: 2020-11-01, to: 2020-12-01, therms: 2816, without: [pipeline-volumetric] }
  total: 1733.15
  amounts: [325.00, 1013.06, 395.09]
  certainty: filed
  warns: [partial, not-on-record]

- name: a half cent rounds up, where floats round it down
  why: 15 + 1,500 × 0.80219 = 1,218.285
  bill: { class: 03CSF, from: 2020-10-31, to: 2020-11-30, therms: 1500 }
  total: 1218.29
  never: [weather-not-applied]

- name: a rate change splits the usage and leaves the customer charge whole
  why: 8 + 32 × 0.86564 + 28 × 0.90732, rounded by line
  bill: { class: 2, from: 2020-10-15, to: 2020-11-14, therms: 60 }
  amounts: [8.00, 27.70, 25.40]
  total: 61.10
  certainty: reported

- name: a changed customer charge is split by days
  why: 6 × 16/30 + 8 × 14/30
  bill: { class: 27, from: 2020-10-15, to: 2020-11-14, therms: 0 }
  total: 6.93

- name: one day past the due date makes the bill stale
  why: 8 + 29 × 0.90732 + 1 × (0.57799 + 0.10027 + 0.25644 − 0.00516)
  bill: { class: 2, from: 2021-10-02, to: 2021-11-01, therms: 30, allowStale: true }
  total: 35.24
  certainty: stale

- name: and it is refused unless an estimate is asked for
  bill: { class: 2, from: 2021-10-02, to: 2021-11-01, therms: 30 }
  refused: A newer filing was due after 2021-10-31

- name: a charge that the exhibit leaves out is never zero
  bill: { class: 32CSF, from: 2020-03-01, to: 2020-03-31, therms: 9000, mddv: 400 }
  refused: pipeline-volumetric

- name: a period that starts before the record
  bill: { class: 2, from: 2019-10-15, to: 2019-11-14, therms: 60 }
  refused: no rates on record for 2019-10-16

- name: a demand charge with no demand
  bill: { class: 32ISF, from: 2020-11-30, to: 2020-12-31, therms: 50000 }
  refused: MDDV

- name: 32ISF on the volumetric pipeline option
  why: 675 + the three blocks + 50,000 × 0.10027 + 2,000 × (0.15748 + 0.20415)
  bill: { class: 32ISF, from: 2020-11-30, to: 2020-12-31, therms: 50000, mddv: 2000 }
  total: 25009.26
  warns: [assumed]

- name: 32ISF on peak demand
  why: The same, with 2,000 × 1.48 in place of 5,013.50.
  bill: { class: 32ISF, from: 2020-11-30, to: 2020-12-31, therms: 50000, mddv: 2000, options: { pipeline: peak } }
  total: 22955.76

- name: 32CSF in 2024
  why: 675 + 10,000 × 0.65293 + 2,000 × 0.62396 + 12,000 × 0.10274 + 500 × 0.15748 + 500 × 0.20415
  bill: { class: 32CSF, from: 2024-11-30, to: 2024-12-31, therms: 12000, mddv: 500 }
  total: 9865.92
  certainty: filed

- name: Schedule 33's minimum bill
  why: Exhibit C prints it.
  bill: { class: 33TF, from: 2020-11-30, to: 2020-12-31, therms: 0, mddv: 0 }
  total: 38250.00

- name: standby service
  why: 15 + 5 × 10.00 + 100 × 0.80219
  bill: { class: 03CSF, from: 2021-06-01, to: 2021-07-01, therms: 100, mhdv: 5, options: { standby: yes } }
  total: 145.22

# Rule 7

- name: a short opening bill
  why: 162.50 + 1,000 × 0.50653 + 500 × 0.48418 + 1,500 × 0.10027
  bill: { class: 31CSF, from: 2020-12-16, to: 2020-12-31, therms: 1500, billType: opening }
  amounts: [162.50, 506.53, 242.09, 150.41]
  total: 1061.53

- name: the same for a month-end account
  why: 325 × 15/31; the first block ends at 2,000 × 15/31
  bill: { class: 31CSF, from: 2020-12-16, to: 2020-12-31, therms: 1500, billType: opening, monthEnd: true }
  amounts: [157.26, 490.19, 257.71, 150.41]
  total: 1055.57

- name: a short regular bill is not prorated
  why: 325 + 1,500 × 0.50653 + 1,500 × 0.10027
  bill: { class: 31CSF, from: 2020-12-16, to: 2020-12-31, therms: 1500 }
  total: 1235.21
  warns: [unusual-length]

- { name: a closing bill of 25 days, bill: { class: 2, from: 2021-06-01, to: 2021-06-26, therms: 0, billType: closing }, total: 6.67 }
- { name: a closing bill of 26 days, bill: { class: 2, from: 2021-06-01, to: 2021-06-27, therms: 0, billType: closing }, total: 8.00 }
- { name: a closing bill of 35 days, bill: { class: 2, from: 2021-06-01, to: 2021-07-06, therms: 0, billType: closing }, total: 8.00 }
- { name: a closing bill of 36 days, bill: { class: 2, from: 2021-06-01, to: 2021-07-07, therms: 0, billType: closing }, total: 9.60 }

- name: a multi-period bill
  why: 8 × 61/30 + 100 × 0.90732
  bill: { class: 2, from: 2021-05-31, to: 2021-07-31, therms: 100, billType: multi-period }
  amounts: [16.27, 90.73]
  total: 107.00

- name: a class that is billed at month end needs no flag to be prorated on the calendar month
  why: (675 + 250) × 15/31, each to the cent
  bill: { class: 32CTI, from: 2020-12-16, to: 2020-12-31, therms: 0, billType: opening }
  amounts: [326.61, 120.97, 0.00]
  total: 447.58

- name: a facility on a bill of several months
  why: 15 × 60/30 + 2 × 500,000 × 20.8% / 12 + 2 × 10,087 / 12
  bill: { class: 03ISF, from: 2021-06-01, to: 2021-07-31, therms: 0, facilityCost: 500000, facilityYear: 1 }
  amounts: [30.00, 0.00, 17333.33, 1681.17]
  total: 19044.50

- name: a rental on a bill of several months needs its count
  bill: { class: 03ISF, from: 2021-06-01, to: 2021-07-31, therms: 0, items: [aamr] }
  refused: is billed monthly, and this bill has several months

- name: two whole months for a month-end account
  bill: { class: 2, from: 2021-05-31, to: 2021-07-31, therms: 0, billType: multi-period, monthEnd: true }
  total: 16.00

- name: an opening bill before Rule 7 is on record
  bill: { class: 2, from: 2014-06-01, to: 2014-06-11, therms: 0, billType: opening }
  total: 8.00
  warns: [unusual-length, not-on-record]

# Schedule 195

- name: Schedule 195's example
  why: Sheet 195-5 prints each figure.
  bill: { class: 2, from: 2020-12-15, to: 2021-01-14, therms: 129, hddNormal: 600, hddActual: 650 }
  total: 120.33
  weather: { equivalentTherms: -8.1590, uncapped: -4.71582, perTherm: -0.03656, deferred: 0.00, totalWithout: 125.04 }

- name: a warm month meets the dollar cap
  why: 200 × 0.16318 × 0.57799 = 18.86; 8 + 60 × (0.90732 + 12/60)
  bill: { class: 2, from: 2020-12-15, to: 2021-01-14, therms: 60, hddNormal: 700, hddActual: 500 }
  total: 74.44
  weather: { adjustment: 12.00, deferred: 6.86 }

- name: a cold month meets it too
  bill: { class: 2, from: 2020-12-15, to: 2021-01-14, therms: 60, hddNormal: 500, hddActual: 700 }
  total: 50.44
  weather: { adjustment: -12.00, deferred: -6.86 }

- name: a small bill meets the percentage cap
  why: 25% of 20 × 0.90732 is 4.5366, or 0.22683 a therm
  bill: { class: 2, from: 2020-12-15, to: 2021-01-14, therms: 20, hddNormal: 500, hddActual: 700 }
  total: 21.61
  weather: { perTherm: -0.22683 }

- name: rounding never passes the cap
  why: 12/70 = 0.171428…, and 70 × 0.17143 would be 12.0001
  bill: { class: 2, from: 2020-12-15, to: 2021-01-14, therms: 70, hddNormal: 700, hddActual: 500 }
  total: 83.51
  weather: { perTherm: 0.17142 }

- name: with no usage, the whole adjustment is deferred
  bill: { class: 2, from: 2020-12-15, to: 2021-01-14, therms: 0, hddNormal: 600, hddActual: 650 }
  total: 8.00
  weather: { adjustment: 0.00, deferred: -4.72 }

- name: the commercial cap
  why: 200 × 0.67477 × 0.46794 = 63.15; 15 + 1,000 × (0.80219 + 0.035)
  bill: { class: 03CSF, from: 2020-12-15, to: 2021-01-14, therms: 1000, hddNormal: 700, hddActual: 500 }
  total: 852.19
  weather: { deferred: 28.15 }

- name: industrial customers are not covered
  bill: { class: 03ISF, from: 2020-12-15, to: 2021-01-14, therms: 1000, hddNormal: 700, hddActual: 500 }
  total: 784.92
  warns: [weather-ignored]

- { name: the season opens on December 1, bill: { class: 2, from: 2020-11-01, to: 2020-12-01, therms: 0 }, total: 8.00, warns: [weather-not-applied] }
- { name: it includes May 15, bill: { class: 2, from: 2021-04-15, to: 2021-05-15, therms: 0 }, total: 8.00, warns: [weather-not-applied] }
- { name: and not May 16, bill: { class: 2, from: 2021-04-16, to: 2021-05-16, therms: 0 }, total: 8.00, never: [weather-not-applied] }
- { name: half of the weather, bill: { class: 2, from: 2020-12-15, to: 2021-01-14, therms: 9, hddNormal: 600 }, refused: hddActual }

# Elections

- name: the winter cost of gas
  why: 325 + 1,000 × (0.50653 − 0.25644 + 0.27705) + 100.27
  bill: { class: 31CSF, from: 2020-11-30, to: 2020-12-31, therms: 1000, options: { commodity: winter } }
  total: 952.41

- { name: a winter elector in April, bill: { class: 31CSF, from: 2021-03-15, to: 2021-04-15, therms: 9, options: { commodity: winter } }, refused: Schedule 150 }
- { name: the monthly cost of gas, bill: { class: 31CSF, from: 2020-11-30, to: 2020-12-31, therms: 9, options: { commodity: monthly } }, refused: Schedule 150 }

- name: a customer who came from transportation has no Account 191 item
  why: 325 + 1,000 × (0.50653 + 0.00099) + 100.27
  bill: { class: 31CSF, from: 2020-11-30, to: 2020-12-31, therms: 1000, options: { prior-service: transportation } }
  total: 932.79

# Combinations

- name: firm sales with interruptible transportation
  why: 675 + 11,594.90 + 1,480 + 157.48 + 204.15 for 30,000 therms, then 250 + 2,103.40 for 20,000
  bill: { class: 32ISF, from: 2020-10-31, to: 2020-11-30, therms: 50000, mddv: 1000, secondClass: 32ITI, dailyVolume: 1000 }
  total: 16464.93
  warns: [assumed]

- { name: a combination must take peak demand, refused: pipeline=peak, bill: { class: 32ISF, from: 2020-10-31, to: 2020-11-30, therms: 9, mddv: 1, secondClass: 32ITI, dailyVolume: 1, options: { pipeline: volumetric } } }
- { name: the wrong way round, refused: cannot be combined, bill: { class: 32ITI, from: 2020-10-31, to: 2020-11-30, therms: 9, secondClass: 32ISF, dailyVolume: 1 } }
- { name: firm transportation needs its own MDDV, refused: secondMddv, bill: { class: 32ISF, from: 2020-10-31, to: 2020-11-30, therms: 9, mddv: 1, secondClass: 32ITF, dailyVolume: 1 } }
- { name: firm with interruptible sales, total: 675.00, bill: { class: 32CSF, from: 2020-10-31, to: 2020-11-30, therms: 0, mddv: 0, secondClass: 32CSI, dailyVolume: 1 } }
- { name: firm sales with firm transportation, total: 940.75, why: 675 + 250 + 100 × 0.15748, bill: { class: 32CSF, from: 2020-10-31, to: 2020-11-30, therms: 0, mddv: 0, secondClass: 32CTF, dailyVolume: 1, secondMddv: 100 } }
- { name: interruptible sales with transportation, total: 925.00, bill: { class: 32CSI, from: 2020-10-31, to: 2020-11-30, therms: 0, secondClass: 32CTI, dailyVolume: 1 } }
- { name: firm with interruptible transportation, total: 1175.00, bill: { class: 32CTF, from: 2020-10-31, to: 2020-11-30, therms: 0, mddv: 0, secondClass: 32CTI, dailyVolume: 1 } }

# Schedules 15 and H

- name: rentals are not prorated
  why: 15 × 15/30 + 53.72 + 1,270.53 + 2 × 2.17
  bill: { class: 03ISF, from: 2021-06-01, to: 2021-06-16, therms: 0, billType: opening, items: [aamr, aamr-installation, diaphragm-250=2] }
  amounts: [7.50, 0.00, 53.72, 1270.53, 4.34]
  total: 1336.09

- { name: a misspelt rental, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, therms: 0, items: [aamt] }, refused: Did you mean aamr }

- name: a high pressure facility in its first year
  why: 15 + 500,000 × 20.8% / 12 + 10,087 / 12
  bill: { class: 03ISF, from: 2021-06-01, to: 2021-07-01, therms: 0, facilityCost: 500000, facilityYear: 1 }
  amounts: [15.00, 0.00, 8666.67, 840.58]
  total: 9522.25
  warns: [assumed]

- { name: its second year with bonus depreciation, total: 8605.58, why: 18.6%, bill: { class: 03ISF, from: 2021-06-01, to: 2021-07-01, therms: 0, facilityCost: 500000, facilityYear: 2, bonusDepreciation: true } }
- { name: past its term, refused: cover 10 years, bill: { class: 03ISF, from: 2021-06-01, to: 2021-07-01, therms: 0, facilityCost: 500000, facilityYear: 11 } }

# Credits

- { name: a February bill with no earlier usage, bill: { class: 03ISF, from: 2021-01-15, to: 2021-02-15, therms: 0 }, total: 15.00, warns: [credit-not-applied] }
- { name: Schedule 185 is never zero, bill: { class: 03ISF, from: 2021-01-15, to: 2021-02-15, therms: 0, earlierTherms: 1000 }, refused: schedule-185 }

- name: the Schedule 186 credit
  why: 15 − 1,000 × 0.01403
  bill: { class: 03ISF, from: 2021-01-15, to: 2021-02-15, therms: 0, earlierTherms: 1000, without: [schedule-185] }
  total: 0.97
  warns: [partial]

- name: halved after a capacity release
  why: 675 − 100,000 × 0.01403 / 2
  bill: { class: 32CSI, from: 2021-01-31, to: 2021-02-28, therms: 0, earlierTherms: 100000, capacityRelease: true }
  total: -26.50

# Units

- { name: CCF, why: 8 + 104.5 × 0.90732, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, ccf: 100, thermFactor: 1.045 }, total: 102.81 }
- { name: Mcf, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, mcf: 10, thermFactor: 1.045 }, total: 102.81 }
- { name: Dth, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, dth: 10.45 }, total: 102.81 }
- { name: a volume with no factor, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, ccf: 100 }, refused: thermFactor }
- { name: a factor for an Mcf, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, mcf: 10, thermFactor: 10.45 }, refused: near 1 }
- { name: two usages, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, therms: 1, dth: 1 }, refused: Give the usage once }
- { name: negative usage, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, therms: -1 }, refused: zero or more }
- { name: no service days, bill: { class: 2, from: 2021-06-01, to: 2021-06-01, therms: 1 }, refused: must come after }
- { name: a misspelt charge, bill: { class: 2, from: 2021-06-01, to: 2021-07-01, therms: 1, without: [custmer] }, refused: Did you mean customer }
