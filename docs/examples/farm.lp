\ A farm sows 500 acres before it knows the harvest. It must feed its cattle, and can buy or sell
\ the difference. Beets beyond a quota fetch less. The figures are those of the farmer's problem in
\ Birge and Louveaux, Introduction to Stochastic Programming.
Maximize
 profit: - 150 sow(wheat) - 230 sow(corn) - 260 sow(beets)
         + 170 sell(wheat) + 150 sell(corn) + 36 sell(beets) + 10 surplus(beets)
         - 238 buy(wheat) - 210 buy(corn)
Subject To
 land:        sow(wheat) + sow(corn) + sow(beets) <= 500
 crop(wheat): 2.5 sow(wheat) + buy(wheat) - sell(wheat) >= 200
 crop(corn):  3 sow(corn) + buy(corn) - sell(corn) >= 240
 crop(beets): 20 sow(beets) - sell(beets) - surplus(beets) >= 0
Bounds
 sell(beets) <= 6000
End
