array letters = ['a', 'b', 'c', 'd', 'e', 'f']
array regime = ['segregation', 'diffusion', 'advection']
array groups[3]
do for [i = 1:3] {
  stats data('cases') every ::i - 1::i - 1 using 'lambda':'pe' nooutput
  groups[i] = sprintf('Λ = %g, %s = %g', STATS_min_x, Pe, STATS_min_y)
}

set multiplot
set xrange [0:1]
set yrange [-1:0]
set cbrange [0:1]
set cbtics 0.25
set cblabel c_s norotate
unset colorbox
do for [row = 0:1] {
  set tmargin at screen 0.82 - 0.375*row
  set bmargin at screen 0.535 - 0.375*row
  set xtics 0.5 format (row == 1 ? '%g' : '')
  set xlabel (row == 1 ? x_L : '') offset 0, 0.3
  do for [i = 1:3] {
    set lmargin at screen 0.095 + 0.265*(i - 1)
    set rmargin at screen 0.33 + 0.265*(i - 1)
    set ytics 0.5 format (i == 1 ? '%g' : '')
    set ylabel (i == 1 ? z_delta : '') offset 0.5, 0
    set label 1 panel(letters[3*row + i]) at graph 0, 1 offset 0, 0.55
    set label 2 (row == 0 ? regime[i] : '') at graph 0.5, screen 0.965 center
    set label 3 (row == 0 ? groups[i] : '') at graph 0.5, screen 0.91 center
    if (3*row + i == 6) { set colorbox user origin 0.88, 0.16 size 0.02, 0.66 }
    plot data(letters[3*row + i]) using 1:2:3 with image notitle
  }
}
