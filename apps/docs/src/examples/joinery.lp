\ A joinery has taken more orders for the month than it can fill, so there is no feasible plan.
\ Timber is in cubic metres, time in hours, money in euros. The figures are invented.
Maximize
 profit: 310 tables + 85 chairs + 140 shelves
Subject To
 order(tables):  tables >= 40
 order(chairs):  chairs >= 160
 order(shelves): shelves >= 30
 bench_hours:    9 tables + 3.5 chairs + 4 shelves <= 960
 lacquer_hours:  2 tables + 0.8 chairs + 1.5 shelves <= 300
 timber:         0.12 tables + 0.03 chairs + 0.06 shelves <= 14
End
