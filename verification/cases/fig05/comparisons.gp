array heading = ["the paper's definitions", 'post hoc definitions']
array points = ['simulation_at_cut_off', 'simulation_high']
array curve = ['cut_off_high', 'matched_high']

set multiplot
set xtics x_step
set ytics 0, 0.25, 1
set xlabel x_L offset 0, 0.4
set ylabel c_s offset 0.5, 0
set key bottom left samplen 2
do for [side = 1:2] {
  here = 'ab'[side:side]
  eval place(side, 2, 4.4, 4.8, 1, 3.2)
  set label 1 panel(here).' '.heading[side] at graph 0, 1 offset 0, 0.6
  plot [0:1][-0.02:top_of_c(panel_top - panel_bottom)] data(points[side]) using 1:2:3 with yerrorbars linetype 3 dashtype solid \
           pointtype 7 pointsize 0.6*point title 'simulation', \
       data(curve[side]) using 1:2 with lines linetype 2 dashtype solid title 'model', \
       keyentry with lines linecolor '#ffffff' title 'RMS error '.value('error_'.here), \
       @user_data
}
