array letters = ['a', 'b']
signed = symbol('\pm', '±').italic('w_p')
array upward = [signed.' (mm/s)', signed.'/'.shear_rate.' (mm)']

set multiplot
set xtics x_step
set xlabel '1 '.minus.' '.italic('c_i')
set key top left samplen 1
set arrow 1 from 0.9, graph 0 to 0.9, graph 1 nohead linetype 1 linewidth 0.6 dashtype (2,3)
set label 2 'end of fit' at 0.9, graph 1 center offset 0, 0.6
do for [p = 1:2] {
  eval place(p, 2, 5.4, 6.4, 1.4, 3.4)
  set label 1 panel(letters[p]) at graph 0, 1 offset 0, 0.6
  set ylabel upward[p] offset 0.5, 0

  # The axis follows the fitted points. Those beyond it are drawn on its edge, and counted.
  stats [0:0.9] [*:*] data('small') using 1:(column(p + 1)) nooutput
  reach = abs(STATS_mean_y) + 3*STATS_stddev_y
  low = -0.25*reach
  high = 1.5*reach
  edge(y) = y < low ? low : y > high ? high : NaN
  beyond = 0
  do for [species in 'small large'] {
    stats [*:*] data(species) using (column(p + 1) < low || column(p + 1) > high) nooutput
    beyond = beyond + int(STATS_sum)
  }
  papers = p == 2 && has('papers_points')
  plot [0:1] [low:high] \
       for [once = 1:papers] data('papers_points') using 1:3:4 with filledcurves \
           fillcolor '#d0d0d0' fillstyle solid noborder notitle, \
       data('small') using 1:(column(p + 1)) with points linecolor '#f08a7e' pointtype 7 pointsize 0.5*point title 'small', \
       data('large') using 1:(column(p + 1)) with points linetype 3 linecolor '#123a75' linewidth 0.5 pointsize 0.6*point title 'large', \
       for [i = 1:(beyond > 0 ? 2 : 0)] data(word('small large', i)) using 1:(edge(column(p + 1))) \
           with points linetype 1 linewidth 0.5 pointtype 2 pointsize 0.7*point \
           title (i == 1 ? sprintf('%d off the scale', beyond) : ''), \
       for [once = 1:papers] data('papers_points') using 1:2 with lines linetype 1 dashtype (4,3) title 'Fan et al.', \
       for [once = 2:p] S*x with lines linetype 1 title sprintf('%s = %.2g mm', italic('S'), S)
}
