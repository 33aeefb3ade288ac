\ A foundry casts bronze, or sells its copper as it is (tonnes, thousands of euros).
\ The alloy needs at least and at most 12% tin. If the two limits cross by a hair,
\ no bronze can be cast at all, and the profit jumps down.
Maximize
 profit: 9 copper + 4 tin + 6 sell_copper
Subject To
 least_tin:    0.88 tin - 0.12 copper >= 0
 most_tin:     0.88 tin - 0.12 copper <= 0
 copper_stock: copper + sell_copper <= 44
End
