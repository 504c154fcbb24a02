array method = ['march', 'cvode', 'splitting', 'steep', 'compact']
array heading = ['marching', 'CVODE', 'splitting', 'marching, steep', 'compact']

set multiplot layout 1, 3
set logscale xy
set format xy '10^{%T}'
set tmargin at screen 0.85
set bmargin at screen 0.18
set ylabel 'time (ms)' offset 0.4, 0
set xtics 100
set key at screen 0.5, 0.99 center top vertical maxrows 1

set label 1 panel('a') at graph 0, 1 offset 0, 0.7
set xlabel 'error asked for'
plot for [i = 1:5] optional(method[i]) using 1:3 \
     with linespoints linetype i title title_of(method[i], heading[i])
unset key

set label 1 panel('b')
set xlabel 'measured error of '.I_d
plot for [i = 1:5] optional(method[i]) using 2:3 with linespoints linetype i

set label 1 panel('c')
set xlabel 'cells'
set xtics 10
plot for [i = 1:3] optional('grid_'.method[i]) using 1:2 \
     with linespoints linetype i
