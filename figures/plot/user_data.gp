for [u = 1:4] optional('curve_'.overlay(u)) using 1:2 with lines linetype u + 3 \
           linecolor rgb user_colour[u] linewidth 2.2 title title_of('curve_'.overlay(u), user_label(u)) \
           at graph key_start(user_label(u)), 1 - (u - 0.2)*user_line, \
       for [u = 1:4] optional('points_'.overlay(u)) using 1:2:3 with yerrorbars linetype u + 3 \
           linecolor rgb user_colour[u] linewidth 1.3 dashtype solid pointtype int(word("12 4 8 14", u)) \
           title title_of('points_'.overlay(u), user_label(u)) \
           at graph key_start(user_label(u)), 1 - (u - 0.2)*user_line
