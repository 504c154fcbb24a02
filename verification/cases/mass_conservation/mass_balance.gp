set multiplot
set xrange [0:1]
set xtics x_step
set xlabel x_L offset 0, 0.4

eval place(1, 2, 5, 5.4, 0.8, 3.2)
set label 1 panel('a') at graph 0, 1 offset 0, 0.7
set ylabel 'small grains' offset 1, 0
set key top left samplen 2
plot [][0:0.8] data('march') using 'x':(column('flowing') + column('deposited')) with lines linetype 1 title 'sum', \
     '' using 'x':'flowing' with lines linetype 2 title 'flowing', \
     '' using 'x':'deposited' with lines linetype 3 title 'deposited'

eval place(2, 2, 5, 5.4, 0.8, 3.2)
set label 1 panel('b')
set ylabel 'imbalance'
set logscale y
set ytics 1e-16, 1e4 format power_of_ten
set key center left
array methods = ['splitting', 'march', 'moving_mesh', 'compact']
array titles = ['operator splitting', 'space marching', 'moving mesh', 'compact']
plot [][1e-17:1] for [i = 1:4] data(methods[i]) using 'x':($4 > 0 ? $4 : NaN) \
     with points linetype i linewidth 0.6 pointsize 0.6*point title titles[i]
