# The filings print no deferral. These are the normalized volume and the customer count in Exhibit C to Advice 20-17,
# whose quotient of 637.9 therms falls a little short of Schedule 190's baseline.
title: The test year of rate case UG 388
class: 2
on: 2020-11-01
periods:
  - { name: 2020-21, customers: 623209, therms: 397528668 }
