array feed = ['low', 'high']
array state = [state_4, state_5]

set multiplot
set xrange [0:1]
set xtics x_step
do for [side = 1:2] {
  eval read_case(side)
  eval across(side, 2, 4.6, 1.6, 5)

  # Simulation
  set yrange [-1.5:0]
  set ytics 0.5 format (side == 1 ? '%g' : '')
  set ylabel (side == 1 ? z_delta : '')
  set format x ''
  unset xlabel
  unset colorbox
  set tmargin at screen 0.955
  set bmargin at screen 0.745
  set label 1 panel('ab'[side:side]).' simulation'.state[side] at graph 0, 1 offset 0, 0.6
  set arrow 1 from 0, -1 to 1, -1 nohead front linecolor 'white' linewidth 1
  # The bins stop short of the wall by part of one bin, so the last is drawn up to it.
  plot data('simulated_field_'.feed[side]) using 1:2:($1 - $3):($1 + 3*$3 > 1 ? 1 : $1 + $3):($2 - $4):($2 + $4):5 \
       with boxxyerror linecolor palette linewidth 0.6 dashtype solid fillstyle solid notitle

  # Theory
  set tmargin at screen 0.69
  set bmargin at screen 0.48
  set label 1 panel('cd'[side:side]).' theory'
  if (side == 2) { eval colour_bar(0.48, 0.925) }
  plot data('deposit_'.feed[side]) using 'x':(-1.25):(0.005):(0.25):'c' \
           with boxxyerror fillstyle solid noborder linecolor palette notitle, \
       data('field_'.feed[side]) using 1:2:3 with image notitle
  unset arrow 1
  unset label 99
  unset colorbox

  # The deposit
  here = 'ef'[side:side]
  set tmargin at screen 0.425
  set bmargin at screen (user_rows > 0 ? 0.12 : 0.09)
  set label 1 panel(here).' '.groups
  set format x '%g'
  set xlabel x_L offset 0, 0.4
  set yrange [-0.02:top_of_c(0.305)]
  set ytics 0, 0.25, 1
  set ylabel (side == 1 ? c_s : '')
  set key at graph 0, 0.02 bottom left samplen (stacked ? 0.3 : 1.2)
  # An overlay may run anywhere in the panel, so the key then stands below it.
  if (user_rows > 0) { set key at screen panel_left + panel_width/2, 0 bottom center vertical maxrows 1 width -2 }
  plot data('deposit_'.feed[side]) using 'x':'c' with lines linetype 2 dashtype solid title 'theory', \
       data('simulation_'.feed[side]) using 1:2:3 with yerrorbars linetype 3 dashtype solid pointtype 7 \
           pointsize 0.6*point title 'simulation', \
       optional('experiment_'.feed[side]) using 'x':'c':'error' with yerrorbars linetype 5 linewidth 1.3 \
           title title_of('experiment_'.feed[side], 'measured'), \
       @user_data
}
