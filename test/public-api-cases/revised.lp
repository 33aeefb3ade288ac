Maximize
 profit: 33 chairs + 50 tables + 12 stools + 45 desks
Subject To
 wood: 2 chairs + 5 tables + 1.5 stools + 4 desks <= 90
 labour: 3 chairs + 2 tables + 1.5 stools + 2 desks <= 84
Bounds
 chairs <= 18
End
