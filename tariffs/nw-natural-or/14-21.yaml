# NW Natural's Advice 14-21, as far as it is on record: one sheet of Schedule 32's terms, with no rates. The text
# on record has no sheet headers, so it gives no revision numbers.
format: 1
book: nw-natural-or
filing: 14-21
title: Schedule 32 maximum daily delivery volume
issued: 2014-10-08
effective: 2015-01-14

sheets:
  - { number: 32-11, revision: unknown, title: Determination of MDDV }

changes: []
