array profile = ['exponential', 'linear']
array letters = ['a', 'b']

set multiplot
set xrange [0:1]
set xtics 0.2
set xlabel x_L offset 0, 0.3
set yrange [-1:0]
set cbrange [0:1]
set cbtics 0.5
set cblabel c_s norotate
set tmargin at screen 0.93
set bmargin at screen 0.68
unset colorbox
do for [column = 1:2] {
  set lmargin at screen 0.10 + 0.405*(column - 1)
  set rmargin at screen 0.45 + 0.405*(column - 1)
  set ytics 0.5 format (column == 1 ? '%g' : '')
  set ylabel (column == 1 ? z_delta : '')
  set label 1 panel(letters[column]).' '.profile[column] at graph 0, 1 offset 0, 0.6
  if (column == 2) { set colorbox user origin 0.875, 0.68 size 0.02, 0.25 }
  plot data('field_'.profile[column]) using 1:2:3 with image notitle
}

set lmargin at screen 0.22
set rmargin at screen 0.74
set tmargin at screen 0.52
set bmargin at screen 0.11
set label 1 panel('c')
set yrange [0:1]
set ytics 0.25 format '%g'
set ylabel c_s
set key bottom left
plot data('deposit_exponential') using 'x':'c' with lines linetype 2 dashtype solid title 'exponential', \
     data('deposit_linear') using 'x':'c' with lines linetype 6 title 'linear', \
     for [once = 1:has('simulation')] data('simulation') using 1:2 \
           with points linetype 3 pointtype 7 pointsize 0.6*point title 'simulation', \
     for [once = 1:has('experiment')] data('experiment') using 'x':'c':'error' \
         with yerrorbars linetype 5 dashtype solid title 'measured'
