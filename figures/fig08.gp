array letters = ['a', 'b', 'c']
array held = [Pe.' = 6', 'Λ = 1.5', 'Λ'.Pe.' = 9']
array varied = ['Λ', Pe, Pe]
array values = [values_a, values_b, values_c]

set multiplot
set xrange [0:1]
set yrange [-0.02:1.02]
set xtics 0.5
set mxtics 5
set xlabel x_L offset 0, 0.4
set tmargin at screen 0.92
set bmargin at screen 0.36
do for [p = 1:3] {
  left = 0.085 + 0.31*(p - 1)
  set lmargin at screen left
  set rmargin at screen left + 0.28
  set ytics 0.25 format (p == 1 ? '%g' : '')
  set ylabel (p == 1 ? c_s : '') offset 1, 0
  set label 1 panel(letters[p]).'  '.held[p] at graph 0, 1 offset 0, 0.6
  set label 2 varied[p].' =' at screen left - 0.005, 0.175
  set key at screen left + 0.045, 0.21 top left vertical maxrows 3 samplen 2 
  plot for [i = 1:words(values[p])] data(letters[p].i) using 'x':'c' with lines linetype i \
       title word(values[p], i)
}
