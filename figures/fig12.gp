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
array run = ['others', 'row4', 'row5', 'row8']
array legend = ['other runs', '1, 2 mm; low '.italic('Q'), '1, 2 mm', '1, 3 mm']
array colour = ['#a0a0a0', '#000000', '#c1272d', '#1f5fbf']
array symbol = [1, 6, 12, 4]
if (strstrt(series, ' diffusion_') == 0) {
  set label 2 'no simulation' at graph 0.5, 0.5 center textcolor '#707070'
}
set key top left samplen 1
plot NaN notitle, \
     for [i = 1:4] for [once = 1:has('diffusion_'.run[i])] data('diffusion_'.run[i]) using 1:2 with points \
         linecolor rgb colour[i] linewidth 0.5 pointtype symbol[i] pointsize 0.6*point title legend[i], \
     [x = 30:600] 0.005*x with lines linetype 1 linewidth 0.8 title 'slope 1'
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
set key bottom left samplen 2.5
plot data('deposit_varying') using 'x':'c' with lines linetype 2 dashtype solid title 'varying '.italic('D'), \
     data('deposit_constant') using 'x':'c' with lines linetype 6 title 'constant '.italic('D'), \
     for [once = 1:has('simulation')] data('simulation') using 1:2 \
           with points linetype 3 pointtype 7 pointsize 0.6*point title 'simulation', \
     for [once = 1:has('experiment')] data('experiment') using 'x':'c':'error' \
         with yerrorbars linetype 5 dashtype solid title 'measured'
