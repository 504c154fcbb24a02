set multiplot
set tmargin at screen 0.94
set bmargin at screen 0.41

eval across(1, 2, 4.4, 4.8, 1)
set label 1 panel('a') at graph 0, 1 offset 0, 0.6
set logscale xy
set autoscale fix
set offsets graph 0.03, graph 0.03, graph 0.03, graph 0.03
set format xy power_of_ten
set xlabel shear_rate.' '.symbol('\bar d', italic('d̄')).squared.' (mm'.squared.'/s)' offset 0, 0.3
set ylabel italic('D').' (mm'.squared.'/s)' offset 0.5, 0
array run = ['row4', 'row5', 'row8']
array legend = ['1, 2 mm, low '.italic('Q').state_4, '1, 2 mm'.state_5, '1, 3 mm'.state_8]
array mark = [6, 12, 4]
set key at screen em, 0.255 top left samplen 1
# Each heap is drawn a fifth at a time, so that none lies wholly over another.
plot for [turn = 0:4] for [i = 1:3] data('diffusion_'.run[i]) every 5::turn using 1:2 with points \
         linetype i linewidth 0.4 pointtype mark[i] pointsize 0.45*point title (turn == 0 ? legend[i] : ''), \
     [x = 3:100] 0.005*x with lines linetype 1 linewidth 0.8 title 'slope 1'
unset logscale
unset offsets

eval across(2, 2, 4.4, 4.8, 1)
set label 1 panel('b')
set format xy '%g'
set xrange [0:1]
set yrange [-0.02:1.02]
set xtics x_step
set ytics 0.25
set xlabel x_L
set ylabel c_s
set key at screen panel_left - 3*em, 0.255 top left samplen 2.5
array law = ['varying', 'constant']
plot for [i = 1:2] data('matched_'.law[i]) using 'x':'c' with lines linetype word('2 6', i) + 0 \
         dashtype solid title law[i].' '.italic('D').', our heap', \
     for [i = 1:2] data('deposit_'.law[i]) using 'x':'c' with lines linetype word('2 6', i) + 0 \
         dashtype (4,3) linewidth 1 title law[i].' '.italic('D').', '.Lambda.' = 0.78', \
     data('simulation') using 1:2 with points linetype 3 pointtype 7 pointsize 0.6*point \
         title 'simulation'.state_4, \
     optional('experiment') using 'x':'c':'error' \
         with yerrorbars linetype 5 dashtype solid title title_of('experiment', 'measured') at screen 4*em, 0.04
