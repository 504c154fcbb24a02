set multiplot
set format xy power_of_ten
do for [p = 1:int(panels)] {
  eval place(p, int(panels), 4.8, 5, 0.8, 9.5)
  set label 1 panel('abcdef'[p:p]) at graph 0, 1 offset 0, 0.7
  set xlabel value('size_'.p) offset 0, 0.3
  set ylabel value('error_'.p) offset 0.8, 0
  set key at screen panel_left - 3*em, panel_bottom - 3.4*line_height top left samplen 2
  curves = value('curves_'.p)
  set label 2 sprintf('slope %g', value('slope_'.p)) at value('slope_x_'.p), value('slope_y_'.p) offset 0.5, -0.5 textcolor '#606060'

  unset logscale
  do for [col = 1:2] {
    least = 1e300; most = 0
    do for [one in curves.' slope_line_'.p] { eval widen(data(one), col) }
    margin = (most/least)**0.06
    if (col == 1) { set xrange [least/margin:most*margin] } else { eval log_axis('y', least/margin, most*margin) }
  }
  set logscale x
  # The sizes seldom span two decades, so powers of ten would be too few.
  set xtics (0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5) format '%g'
  plot for [i = 1:words(curves)] data(word(curves, i)) using 1:2 with linespoints linetype i \
           title value('title_'.word(curves, i)), \
       data('slope_line_'.p) using 1:2 with lines linetype 1 linecolor '#808080' linewidth 1 notitle
}
