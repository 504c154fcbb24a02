array letters = ['a', 'b', 'c']
array held = [Pe.' = 6', Lambda.' = 1.5', Lambda.Pe.' = 9']
array varied = [Lambda, Pe, Pe]
array values = [values_a, values_b, values_c]

set multiplot
set xrange [0:1]
set xtics 0.5
set mxtics 5
set xlabel x_L offset 0, 0.4
do for [p = 1:3] {
  here = letters[p]
  eval (stacked ? place(p, 3, 4.4, 0, 9, 3) : place(p, 3, 4, 1.3, 0.6, 11))
  set yrange [-0.02:top_of_c(panel_top - panel_bottom)]
  set ytics 0, 0.25, 1 format (p == 1 || stacked ? '%g' : '')
  set ylabel (p == 1 || stacked ? c_s : '') offset 1, 0
  set label 1 panel(here).'  '.held[p] at graph 0, 1 offset 0, 0.6
  if (stacked) {
    set key at graph 1.01, 1 top left samplen 2.5
  } else {
    set key at screen panel_left + panel_width/2, panel_bottom - 3*line_height top center samplen 2.5
  }
  plot for [i = 1:words(values[p])] data(here.i) using 'x':'c' with lines linetype i \
       title varied[p].' = '.word(values[p], i), @user_data
  unset label
}
