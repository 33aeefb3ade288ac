Minimize
 cost: 2 x
Subject To
 least: x >=
End
