set multiplot
set lmargin at screen 0.16
set rmargin at screen 0.97
set xrange [0:1]
set xtics 0.2 format ''

set tmargin at screen 0.96
set bmargin at screen 0.47
set yrange [-0.05:1.05]
set ytics 0.25
set ylabel c_s
set key bottom left
plot data('points') using 1:3 with points linetype 2 pointsize dot*point title heading, \
     data('points') using 1:4 with lines linetype 1 linewidth 0.8 title 'reference'

set tmargin at screen 0.43
set bmargin at screen 0.13
set format x '%g'
set xlabel x_L
set yrange [-1.1*largest:1.1*largest]
set ytics 10.**floor(log10(largest))*floor(largest/10.**floor(log10(largest)))
set ylabel 'difference'
set xzeroaxis linetype 1 linewidth 0.4
plot data('points') using 1:5 with linespoints linetype 2 dashtype solid pointsize dot*point notitle
