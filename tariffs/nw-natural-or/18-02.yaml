# NW Natural's Advice 18-02, as far as it is on record: one sheet of Schedule 32's terms, with no rates. The
# printed start, May 20, is struck out and July 1 written in.
format: 1
book: nw-natural-or
filing: 18-02
title: Schedule 32 prerequisites to service
issued: 2018-04-26
effective: 2018-07-01

sheets:
  - { number: 32-1, revision: 2, title: Availability and prerequisites to service }

changes: []
