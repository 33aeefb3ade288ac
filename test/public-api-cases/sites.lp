Minimize
 cost: 100 open_a + 130 open_b + 4 make_a + 3 make_b
Subject To
 demand: make_a + make_b >= 20
 size_a: make_a - 40 open_a <= 0
 size_b: make_b - 40 open_b <= 0
Binaries
 open_a open_b
End
