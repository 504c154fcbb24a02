array profile = ['exponential', 'linear']

set multiplot
# The three lower panels stand in one row, or in two if the figure is stacked.
fields_top = stacked ? 0.95 : 0.93
fields_bottom = stacked ? 0.78 : 0.66
map_top = stacked ? 0.32 : 0.48
map_bottom = stacked ? 0.07 : 0.12
set tmargin at screen fields_top
set bmargin at screen fields_bottom
set xtics x_step
set xlabel x_L offset 0, 0.5
do for [p = 1:2] {
  eval across(p, 2, 4.4, 2, 5.4)
  set label 1 panel('ab'[p:p]).' '.profile[p] at graph 0, 1 offset 0, 0.7
  set ytics 0.5 format (p == 1 ? '%g' : '')
  set ylabel (p == 1 ? z_delta : '') offset 1, 0
  if (p == 1) { unset colorbox } else { eval colour_bar(fields_bottom, fields_top - 0.02) }
  plot [0:1][-1:0] data('field_'.profile[p]) using 1:2:3 with image notitle
}
unset label 99

set tmargin at screen (stacked ? 0.67 : map_top)
set bmargin at screen (stacked ? 0.43 : map_bottom)
eval (stacked ? across(1, 2, 4.4, 4.4, 1) : across(1, 3, 4.4, 4.4, 5.4))
set label 1 panel('c')
set xtics 0.5
set ytics 0.5 format '%g'
set xlabel italic('u').delta.'/2'.italic('q')
set ylabel z_delta
set key bottom right samplen 1.5 width -2
plot [0:1.4][-1:0] for [p = 1:2] data('velocity_'.profile[p]) using 1:2 with lines linetype p title profile[p]

eval (stacked ? across(2, 2, 4.4, 4.4, 1) : across(2, 3, 4.4, 4.4, 5.4))
set label 1 panel('d')
set xlabel x_L
set ylabel c_s offset 0, 0
here = 'd'
set key bottom left
set ytics 0, 0.5, 1
plot [0:1][0:top_of_c(stacked ? 0.24 : map_top - map_bottom)] for [p = 1:2] data('deposit_'.profile[p]) using 1:2 with lines linetype p notitle, @user_data

set tmargin at screen map_top
set bmargin at screen map_bottom
eval (stacked ? across(1, 1, 4.4, 0, 5.4) : across(3, 3, 4.4, 4.4, 5.4))
set label 1 panel('e').' RMS difference'
step = 10**0.125
eval log_axis('x', 10**-1.5/step, 10**0.5*step)
eval log_axis('y', 1/step, 100*step)
set xlabel Lambda
set ylabel Pe offset 1.5, 0
set palette defined (0 '#ffffff', 1 '#08306b')
set cbrange [0:0.2]
set cbtics 0.05
set colorbox user origin 1 - 4*em, map_bottom size 0.8*em, map_top - map_bottom
plot data('difference') using 1:2:($1/step):($1*step):($2/step):($2*step):3 \
         with boxxyerror linecolor palette linewidth 0.5 fillstyle solid notitle, \
     data('heaps') using 1:2 with points linetype 4 pointtype 6 notitle
