# NW Natural's Advice 23-01, as far as it is on record: sheets of Schedule 32's terms, with no rates. The text on
# record has no sheet headers, so it gives no revision numbers.
format: 1
book: nw-natural-or
filing: 23-01
title: Schedule 32 election deadlines
issued: 2023-01-24
effective: 2023-03-01

sheets:
  - { number: 32-2, revision: unknown, title: Annual service election }
  - { number: 32-3, revision: unknown, title: Annual service election and transfers }

changes: []
