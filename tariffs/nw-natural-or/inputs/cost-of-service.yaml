# The summary table of the exhibit to Advice 17-03.
title: Schedule 4, multi-family service
investment: 790 # 750 of piping and a valve of 40
payback-years: 20
other-paybacks: [10, 15, 25, 30]
tax-years: 15
debt-share: 50
debt-cost: 6.06
equity-cost: 9.5
operating: 28.09
inflation: 1
state-tax: 7.6
federal-tax: 35
revenue-sensitive: 2.73
