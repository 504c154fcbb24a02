optional('curve_'.here) using 1:2 with lines linetype 4 linecolor '#7b3294' linewidth 2.2 \
           title title_of('curve_'.here, user_label) at graph key_start(user_label), 0.93, \
       optional('points_'.here) using 1:2:3 with yerrorbars linetype 4 linecolor '#7b3294' dashtype solid \
           title title_of('points_'.here, user_label) at graph key_start(user_label), 0.93
