array feed = ['low', 'high']
array heading = ['low feed'.state_4, 'high feed'.state_5]
array letters = ['a', 'b', 'c', 'd', 'e', 'f']

set multiplot
set xrange [0:1]
set xtics x_step
do for [side = 1:2] {
  eval across(side, 2, 4.4, 1.6, 5)

  # Simulation
  set yrange [-1.2:0]
  set ytics 0.4 format (side == 1 ? '%g' : '')
  set ylabel (side == 1 ? z_delta : '')
  set format x ''
  unset xlabel
  unset colorbox
  set tmargin at screen 0.955
  set bmargin at screen 0.765
  set label 1 panel(letters[side]).' '.heading[side] at graph 0, 1 offset 0, 0.6
  set arrow 1 from 0, -1 to 1, -1 nohead front linecolor 'white' linewidth 1
  set object 1 rectangle from graph 0, 0 to graph 1, 1 behind fillcolor '#b8b8b8' fillstyle solid noborder
  plot data('simulated_field_'.feed[side]) using 1:2:3:4:5 \
       with boxxyerror linecolor palette linewidth 0.6 dashtype solid fillstyle solid notitle
  unset object 1

  # Theory
  set tmargin at screen 0.715
  set bmargin at screen 0.525
  set label 1 panel(letters[side + 2]).' theory'
  if (side == 2) { eval colour_bar(0.525, 0.925) }
  plot data('matched_'.feed[side]) using 'x':(-1.1):(0.005):(0.1):'c' \
           with boxxyerror fillstyle solid noborder linecolor palette notitle, \
       data('matched_field_'.feed[side]) using 1:2:3 with image notitle
  unset arrow 1
  unset label 99
  unset colorbox

  # The deposit
  set tmargin at screen 0.475
  set bmargin at screen 0.195
  set label 1 panel(letters[side + 4])
  set format x '%g'
  set xlabel x_L offset 0, 0.4
  set yrange [-0.02:1.02]
  set ytics 0.25
  set ylabel (side == 1 ? c_s : '')
  set key at screen (side == 1 ? 2*em : 0.5 + 2*em), 0.11 top left samplen 2.5
  keyed(number, text) = side == number ? text : ''
  plot data('deposit_'.feed[side]) using 'x':'c' with lines linetype 6 linecolor '#707070' linewidth 1 \
           title keyed(1, "theory, paper's ".Lambda.' and '.Pe), \
       data('cut_off_'.feed[side]) using 'x':'c' with lines linetype 3 linecolor '#c1272d' \
           title keyed(1, 'theory, cut-off depth'), \
       data('matched_'.feed[side]) using 'x':'c' with lines linetype 2 dashtype solid \
           title keyed(1, 'theory, flux depth'), \
       data('simulation_'.feed[side]) using 1:2 with points linetype 3 pointtype 7 pointsize 0.6*point \
           title keyed(2, 'simulation'), \
       optional('experiment_'.feed[side]) \
           using 'x':'c':'error' with yerrorbars linetype 5 dashtype solid \
           title keyed(has('experiment_high') ? 2 : 1, title_of('experiment_'.feed[side], 'measured'))
}
