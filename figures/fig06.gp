array profile = ['exponential', 'linear']
array letters = ['a', 'b']

set multiplot
set xrange [0:1]
set xtics x_step
set xlabel x_L offset 0, 0.3
set yrange [-1:0]
set cbtics 0.5
set tmargin at screen 0.93
set bmargin at screen 0.68
unset colorbox
do for [side = 1:2] {
  eval across(side, 2, 4.4, 1.6, 5)
  set ytics 0.5 format (side == 1 ? '%g' : '')
  set ylabel (side == 1 ? z_delta : '')
  set label 1 panel(letters[side]).' '.profile[side] at graph 0, 1 offset 0, 0.6
  if (side == 2) { eval colour_bar(0.68, 0.93) }
  plot data('field_'.profile[side]) using 1:2:3 with image notitle
}

eval across(1, 1, 4.4, 0, 13)
set tmargin at screen 0.52
set bmargin at screen 0.11
unset label 99
set label 1 panel('c')
set yrange [-0.02:1.02]
set ytics 0.25 format '%g'
set ylabel c_s
set key at screen 1 - 12.8*em, 0.52 top left samplen 2
plot for [i = 1:2] data('matched_'.profile[i]) using 'x':'c' with lines linetype word('2 6', i) + 0 \
         dashtype solid title profile[i].', our heap', \
     for [i = 1:2] data('deposit_'.profile[i]) using 'x':'c' with lines linetype word('2 6', i) + 0 \
         dashtype (4,3) linewidth 1 title profile[i].', '.Lambda.' = 0.78', \
     data('simulation') using 1:2 with points linetype 3 pointtype 7 pointsize 0.6*point \
         title 'simulation'.state_4, \
     optional('experiment') using 'x':'c':'error' \
         with yerrorbars linetype 5 dashtype solid title title_of('experiment', 'measured')
