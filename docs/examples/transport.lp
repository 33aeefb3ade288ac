\ Two mills ship all their flour (tonnes) to three shops, at the least cost (euros).
\ Supply equals demand, so the slightest error in either leaves no feasible plan.
Minimize
 freight: 14 north_harbour + 22 north_market + 31 north_station
        + 26 south_harbour + 17 south_market + 12 south_station
Subject To
 north_mill: north_harbour + north_market + north_station <= 45
 south_mill: south_harbour + south_market + south_station <= 35
 harbour:    north_harbour + south_harbour >= 30
 market:     north_market + south_market >= 28
 station:    north_station + south_station >= 22
End
