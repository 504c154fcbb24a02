array letters = ['a', 'b', 'c']
array held = [Pe.' = 6', Lambda.' = 1.5', Lambda.Pe.' = 9']
array varied = [Lambda, Pe, Pe]
array values = [values_a, values_b, values_c]

set multiplot
set xrange [0:1]
set yrange [-0.02:1.02]
set xtics 0.5
set mxtics 5
set xlabel x_L offset 0, 0.4
set tmargin at screen 0.935
set bmargin at screen 0.42
do for [p = 1:3] {
  eval across(p, 3, 3.8, 1.3, 0.6)
  set ytics 0.25 format (p == 1 ? '%g' : '')
  set ylabel (p == 1 ? c_s : '') offset 1, 0
  set label 1 panel(letters[p]).'  '.held[p] at graph 0, 1 offset 0, 0.6
  set key at screen panel_left + panel_width/2, 0.27 top center samplen 2.5
  plot for [i = 1:words(values[p])] data(letters[p].i) using 'x':'c' with lines linetype i \
       title varied[p].' = '.word(values[p], i)
}
