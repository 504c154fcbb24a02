bottom = 3.2*line_height
tall = (1 - banner - bottom)/words(peclets)

set multiplot
set xrange [0:1]
set yrange [-1:0]
unset xtics
unset ytics
eval colour_bar(bottom, 1 - banner - 2*line_height)
set label 1 Lambda at screen 0.49, 0.8*line_height center
set label 2 Pe at screen 0.4*em, 0.55
do for [i = 1:words(lambdas)] {
  do for [j = 1:words(peclets)] {
    eval across(i, words(lambdas), 4.4, 0.45, 5)
    set bmargin at screen bottom + tall*(j - 1)
    set tmargin at screen bottom + tall*j - 0.6*line_height
    set label 3 (j == 1 ? word(lambdas, i) : '') at graph 0.5, screen bottom - line_height center
    set label 4 (i == 1 ? word(peclets, j) : '') at screen 4*em, graph 0.5 right
    # Columns go by number: by name, gnuplot reads these many pixels several times as slowly.
    field = sprintf('field_%d_%d', i, j)
    if (has(field.'_lines')) {
      plot data(field) using 1:2:3 with image notitle, \
           data(field.'_lines') using 1:2:3:4 with vectors nohead linetype 1 linecolor 'white' linewidth 0.4 notitle
    } else {
      plot data(field) using 1:2:3 with image notitle
    }
    unset label
    unset colorbox
  }
}
