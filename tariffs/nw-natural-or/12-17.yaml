# NW Natural's Advice 12-17, as far as it is on record: sheets of Schedule 32's terms, with no rates. The text on
# record has no sheet headers, so it gives no revision numbers.
format: 1
book: nw-natural-or
filing: 12-17
title: Schedule 32 transfers and service types
issued: 2012-10-31
effective: 2012-11-01

sheets:
  - { number: 32-4, revision: unknown, title: Transfers between schedules and out of cycle }
  - { number: 32-5, revision: unknown, title: Out-of-cycle transfers and capacity release }
  - { number: 32-6, revision: unknown, title: Capacity release and Account 191 }
  - { number: 32-7, revision: unknown, title: Account 191 and service selection }
  - { number: 32-8, revision: unknown, title: Service types }
  - { number: 32-9, revision: unknown, title: Combination service types }

changes: []
