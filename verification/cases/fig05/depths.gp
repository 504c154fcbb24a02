array feed = ['low', 'high']
array state = [state_4, state_5]

set multiplot
set xtics x_step
set ytics 0, 0.25, 1
set xlabel x_L offset 0, 0.4
set ylabel c_s offset 0.5, 0
do for [side = 1:2] {
  here = 'ab'[side:side]
  eval read_case(2*side - 1)
  adjusted = groups
  eval read_case(2*side)
  eval place(side, 2, 4.4, 4.8, 1, 8.5)
  set label 1 panel(here).' '.feed[side].' feed rate' at graph 0, 1 offset 0, 0.6
  set key at screen panel_left - 3.5*em, panel_bottom - 3.1*line_height top left samplen 2
  plot [0:1][-0.02:top_of_c(panel_top - panel_bottom)] data('simulation_'.feed[side]) using 1:2:3 with yerrorbars linetype 3 dashtype solid \
           pointtype 7 pointsize 0.6*point title 'simulation'.state[side], \
       data('cut_off_'.feed[side]) using 1:2 with lines linetype 1 dashtype (3,3) title "cut-off ".delta.': '.groups, \
       data('matched_'.feed[side]) using 1:2 with lines linetype 2 dashtype solid title 'flux '.delta.': '.adjusted, \
       @user_data
}
