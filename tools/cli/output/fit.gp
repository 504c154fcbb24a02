set multiplot
set lmargin at screen 0.14
set rmargin at screen 0.97
set xrange [0:1]
set xtics 0.2 format ''

set tmargin at screen 0.91
set bmargin at screen 0.39
set title heading offset 0, -0.5
set yrange [-0.05:1.05]
set ytics 0.25
set ylabel c_s
set key bottom left
plot data('model') using 1:2 with lines linetype 2 dashtype solid title 'fit', \
     data('points') using 1:2:3 with yerrorbars linetype 1 linewidth 0.8 title 'measured'

set tmargin at screen 0.35
set bmargin at screen 0.13
unset title
set format x '%g'
set xlabel x_L
set yrange [-1.2*largest:1.2*largest]
set ytics 10.**floor(log10(largest))*floor(largest/10.**floor(log10(largest)))
set ylabel 'residual'
set xzeroaxis linetype 2 dashtype solid
plot data('points') using 1:4:3 with yerrorbars linetype 1 linewidth 0.8 notitle
