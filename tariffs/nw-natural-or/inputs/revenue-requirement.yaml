# Columns 7 to 13 of Exhibit A to Advice 20-17. The exhibit rounds each line to thousands.
title: Rate case UG 388, in thousands of dollars
decimals: 0
rate-base: 1450677
return: 6.965
net-revenue: 68524

# Not printed. These three give the exhibit's income tax of 12,029, and its 1,302 of fees and uncollectibles.
state-tax: 7.6
federal-tax: 21
revenue-sensitive: 2.84

# The exhibit ends at 100,568 of net revenue, and says that 3 of it is a rounding adjustment.
adjustments:
  - { name: Plant attestation, revenue: -742, net-revenue: -475, rate-base: -6771 }
  - { name: Corporate Activity Tax, expense: 3058 }
