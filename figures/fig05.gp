array feed = ['low', 'high']
array heading = [italic('q').' = 360 mm^2/s', italic('q').' = 1200 mm^2/s']
array letters = ['a', 'b', 'c', 'd', 'e', 'f']

set multiplot
set xrange [0:1]
set xtics 0.2
set cbrange [0:1]
set cbtics 0.25
set cblabel c_s norotate
do for [column = 1:2] {
  set lmargin at screen 0.10 + 0.405*(column - 1)
  set rmargin at screen 0.45 + 0.405*(column - 1)

  # Simulation
  set yrange [-1.2:0]
  set ytics 0.4 format (column == 1 ? '%g' : '')
  set ylabel (column == 1 ? z_delta : '')
  set format x ''
  unset xlabel
  unset colorbox
  set tmargin at screen 0.94
  set bmargin at screen 0.73
  set title heading[column] offset 0, -0.6
  set label 1 panel(letters[column]) at graph 0, 1 offset 0, 0.6
  set arrow 1 from 0, -1 to 1, -1 nohead front linecolor 'white' linewidth 1
  simulated = 'simulated_field_'.feed[column]
  if (!has(simulated)) { set label 2 'no simulation' at graph 0.5, 0.5 center textcolor '#707070' }
  plot NaN notitle, for [once = 1:has(simulated)] data(simulated) using 1:2:3:4:5 \
       with boxxyerror linecolor palette linewidth 0.6 dashtype solid fillstyle solid notitle
  unset label 2
  unset title

  # Theory
  set tmargin at screen 0.675
  set bmargin at screen 0.465
  set label 1 panel(letters[column + 2])
  if (column == 2) { set colorbox user origin 0.875, 0.465 size 0.02, 0.475 }
  plot data('deposit_'.feed[column]) using 'x':(-1.1):(0.005):(0.1):'c' \
           with boxxyerror fillstyle solid noborder linecolor palette notitle, \
       data('field_'.feed[column]) using 1:2:3 with image notitle
  unset arrow 1
  unset colorbox

  # The deposit
  set tmargin at screen 0.41
  set bmargin at screen 0.095
  set label 1 panel(letters[column + 4])
  set format x '%g'
  set xlabel x_L
  set yrange [0:1]
  set ytics 0.25
  set ylabel (column == 1 ? c_s : '')
  set key bottom left samplen 2
  plot data('deposit_'.feed[column]) using 'x':'c' with lines linetype 2 dashtype solid title 'theory', \
       for [once = 1:has('simulation_'.feed[column])] data('simulation_'.feed[column]) using 1:2 \
           with points linetype 3 pointtype 7 pointsize 0.6*point title 'simulation', \
       for [once = 1:has('experiment_'.feed[column])] data('experiment_'.feed[column]) \
           using 'x':'c':'error' with yerrorbars linetype 5 dashtype solid title 'measured'
}
