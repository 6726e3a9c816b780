# Sheet 196-1 of Advice 20-17, before the gross-up. It names no interest.
title: Non-plant gas reserves EDIT
balance: -7920000
months: 36
interest: 0
