Maximize
 profit: 30 chairs + 50 tables + 12 stools
Subject To
 wood: 2 chairs + 5 tables + 1.5 stools <= 100
 labour: 3 chairs + 2 tables + 1.5 stools <= 84
Bounds
 chairs <= 18
End
