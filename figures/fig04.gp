array letters = ['a', 'b']
array upward = ['±'.italic('w_p').' (mm/s)', '±'.italic('w_p').'/'.italic('γ̇').' (mm)']

set multiplot
set tmargin at screen 0.92
set bmargin at screen 0.19
set xrange [0:1]
set xtics 0.2
set xlabel '1 − '.italic('c_i')
set key top left samplen 1
do for [p = 1:2] {
  set lmargin at screen 0.11 + 0.5*(p - 1)
  set rmargin at screen 0.48 + 0.5*(p - 1)
  set label 1 panel(letters[p]) at graph 0, 1 offset 0, 0.6
  set ylabel upward[p] offset 1, 0
  if (!has('small')) {
    set label 2 'no simulation' at graph 0.5, 0.5 center textcolor '#707070'
    unset ytics
    plot [] [0:1] NaN notitle
    continue
  }
  # A species that is nearly absent scatters widely; the axis follows the fitted points instead.
  stats [0:0.9] [*:*] data('small') using 1:(column(p + 1)) nooutput
  reach = abs(STATS_mean_y) + 3*STATS_stddev_y
  plot [] [-0.4*reach:1.6*reach] \
       data('small') using 1:(column(p + 1)) with points linetype 2 linewidth 0.5 pointsize 0.6*point title 'small', \
       data('large') using 1:(column(p + 1)) with points linetype 3 linewidth 0.5 pointsize 0.6*point title 'large', \
       for [once = 2:p] S*x with lines linetype 1 title sprintf('%s = %.2g mm', italic('S'), S)
}
