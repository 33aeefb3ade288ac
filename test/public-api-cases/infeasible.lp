Minimize
 cost: 2 x
Subject To
 least: x >= 3
 most: x <= 2
End
