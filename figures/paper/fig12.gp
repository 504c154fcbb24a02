set multiplot
set tmargin at screen 0.92
set bmargin at screen 0.19

set lmargin at screen 0.10
set rmargin at screen 0.47
set label 1 panel('a') at graph 0, 1 offset 0, 0.6
set logscale xy
set format xy '10^{%T}'
set xrange [0.1:1000]
set yrange [0.01:100]
set xlabel italic('γ̇ d̄').'^2 (mm^2/s)'
set ylabel italic('D').' (mm^2/s)'
set label 2 'no simulation' at graph 0.5, 0.5 center textcolor '#707070'
plot NaN notitle
unset label 2
unset logscale

set lmargin at screen 0.60
set rmargin at screen 0.97
set label 1 panel('b')
set format xy '%g'
set xrange [0:1]
set yrange [0:1]
set xtics 0.2
set ytics 0.25
set xlabel x_L
set ylabel c_s
set key bottom left
plot data('deposit_varying') using 'x':'c' with lines linetype 2 dashtype solid title 'varying '.italic('D'), \
     data('deposit_constant') using 'x':'c' with lines linetype 6 title 'constant '.italic('D'), \
     for [once = 1:has('experiment')] data('experiment') using 'x':'c':'error' \
         with yerrorbars linetype 5 dashtype solid title 'measured'
