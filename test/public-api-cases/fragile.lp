\ Supply equals demand, so the least error leaves no feasible plan.
Minimize
 cost: 4 ship_a_1 + 6 ship_a_2 + 5 ship_b_1 + 3 ship_b_2
Subject To
 supply_a: ship_a_1 + ship_a_2 <= 30
 supply_b: ship_b_1 + ship_b_2 <= 20
 demand_1: ship_a_1 + ship_b_1 >= 25
 demand_2: ship_a_2 + ship_b_2 >= 25
End
