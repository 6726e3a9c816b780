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

changes: []
