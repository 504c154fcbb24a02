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

array curves = ['deposit_', 'matched_']
set tmargin at screen 0.52
set bmargin at screen 0.2
unset label 99
set yrange [-0.02:top_of_c(0.32)]
set key at screen 0.5, 0.01 bottom center vertical maxrows 2 samplen 2
do for [side = 1:2] {
  here = 'cd'[side:side]
  eval read_case(2*side + 1)
  eval across(side, 2, 4.4, 1.6, 5)
  set label 1 panel(here).' '.groups
  set ytics 0, 0.25, 1 format (side == 1 ? '%g' : '')
  set ylabel (side == 1 ? c_s : '')
  keyed(text) = side == 1 ? text : ''
  plot data(curves[side].'exponential') using 'x':'c' with lines linetype 2 dashtype solid title keyed('exponential'), \
       data(curves[side].'linear') using 'x':'c' with lines linetype 6 dashtype (6,3) title keyed('linear'), \
       data('simulation') using 1:2:3 with yerrorbars linetype 3 dashtype solid pointtype 7 pointsize 0.6*point \
           title keyed('simulation'.state_4), \
       optional('experiment') using 'x':'c':'error' with yerrorbars linetype 5 linewidth 1.3 \
           title keyed(title_of('experiment', 'measured')), \
       @user_data
}
