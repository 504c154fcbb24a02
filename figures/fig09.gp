array letters = ['a', 'b', 'c', 'd', 'e', 'f']
array regime = ['segregation', 'diffusion', 'advection']
room = 1 - banner

set multiplot
set xrange [0:1]
set yrange [-1:0]
unset colorbox
do for [row = 0:1] {
  set tmargin at screen room*(0.82 - 0.375*row)
  set bmargin at screen room*(0.535 - 0.375*row)
  set xtics 0.5 format (row == 1 ? '%g' : '')
  set xlabel (row == 1 ? x_L : '') offset 0, 0.3
  do for [i = 1:3] {
    eval read_case(i)
    eval across(i, 3, 4, 1.2, 5)
    set ytics 0.5 format (i == 1 ? '%g' : '')
    set ylabel (i == 1 ? z_delta : '') offset 0.5, 0
    set label 1 panel(letters[3*row + i]).' '.word('mixed inverted', row + 1).' inlet' at graph 0, 1 offset 0, 0.55
    set label 2 (row == 0 ? regime[i] : '') at graph 0.5, screen room*0.965 center
    set label 3 (row == 0 ? groups : '') at graph 0.5, screen room*0.91 center
    if (3*row + i == 6) { eval colour_bar(room*0.16, room*0.82) }
    plot data(letters[3*row + i]) using 1:2:3 with image notitle
    unset label
  }
}
