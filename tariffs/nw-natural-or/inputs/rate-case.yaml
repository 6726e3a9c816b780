# Line 8 of Exhibit B to Advice 20-17, for the classes that have one block.
filing: exhibit-b
issued: 2020-10-23
effective: 2020-11-01
determinants: ../determinants/20-17.csv
spread:
  - { classes: [2], amount: 32772263 }
  - { classes: [03CSF], amount: 13418314 }
  - { classes: [03ISF], amount: 84739 }
  - { classes: [27], amount: 81241 }
design:
  27: { customer: 8.00 }

# The exhibit's increments are after the non-plant EDIT credit, which starts on the same day.
net-of: [schedule-196]
