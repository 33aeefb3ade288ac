NAME          bakery
ROWS
 N  cost
 G  rye_orders
 G  wheat_orders
 G  brioche_orders
 L  oven_hours
 L  mixer_hours
 L  flour
COLUMNS
    bake_rye  cost      210
    bake_rye  rye_orders  0.96
    bake_rye  oven_hours  2.4
    bake_rye  mixer_hours  0.8
    bake_rye  flour     0.28
    bake_wheat  cost      180
    bake_wheat  wheat_orders  0.95
    bake_wheat  oven_hours  2
    bake_wheat  mixer_hours  0.6
    bake_wheat  flour     0.25
    bake_brioche  cost      340
    bake_brioche  brioche_orders  0.9
    bake_brioche  oven_hours  3
    bake_brioche  mixer_hours  1.5
    bake_brioche  flour     0.2
    buy_rye   cost      690
    buy_rye   rye_orders  1
    buy_wheat  cost      560
    buy_wheat  wheat_orders  1
    rent_oven  cost      160
    rent_oven  oven_hours  -1
    buy_flour  cost      520
    buy_flour  flour     -1
RHS
    RHS       rye_orders  12
    RHS       wheat_orders  28.5
    RHS       brioche_orders  9
    RHS       oven_hours  120
    RHS       mixer_hours  60
    RHS       flour     9
ENDATA
