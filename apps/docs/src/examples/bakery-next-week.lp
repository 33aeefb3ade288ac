\ The bakery a week later: more rye is ordered, flour costs more, and an oven is being repaired.
Minimize
 cost: 210 bake_rye + 180 bake_wheat + 340 bake_brioche
     + 690 buy_rye + 560 buy_wheat + 160 rent_oven + 610 buy_flour
Subject To
 rye_orders:     0.96 bake_rye + buy_rye >= 15
 wheat_orders:   0.95 bake_wheat + buy_wheat >= 28.5
 brioche_orders: 0.9 bake_brioche >= 9
 oven_hours:     2.4 bake_rye + 2 bake_wheat + 3 bake_brioche - rent_oven <= 104
 mixer_hours:    0.8 bake_rye + 0.6 bake_wheat + 1.5 bake_brioche <= 60
 flour:          0.28 bake_rye + 0.25 bake_wheat + 0.2 bake_brioche - buy_flour <= 9
End
