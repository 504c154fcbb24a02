optional('curve_'.here) using 1:2 with lines linetype 4 linecolor '#7b3294' linewidth 2.2 notitle, \
       optional('points_'.here) using 1:2:3 with yerrorbars linetype 4 linecolor '#7b3294' dashtype solid notitle, \
       for [once = 1:has('curve_'.here)] '+' every ::0::0 using (0.91):(0.93):(0.07):(0) \
           with vectors nohead linetype 4 linecolor '#7b3294' linewidth 2.2 notitle, \
       for [once = 1:has('points_'.here)] '+' every ::0::0 using (0.95):(0.93) \
           with points linetype 4 linecolor '#7b3294' notitle, \
       for [once = 1:has('curve_'.here) + has('points_'.here)] '+' every ::0::0 using (0.9):(0.93):(user_label) \
           with labels right notitle
