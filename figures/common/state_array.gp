left = 0.10
bottom = 0.12
wide = 0.77/words(lambdas)
tall = 0.885/words(peclets)

set multiplot
set xrange [0:1]
set yrange [-1:0]
set cbrange [0:1]
set cbtics 0.25
set cblabel c_s norotate
unset xtics
unset ytics
set colorbox user origin 0.88, bottom size 0.02, 0.86
set label 1 'Λ' at screen 0.48, 0.03 center
set label 2 Pe at screen 0.012, 0.55
do for [i = 1:words(lambdas)] {
  do for [j = 1:words(peclets)] {
    set lmargin at screen left + wide*(i - 1)
    set rmargin at screen left + wide*i - 0.011
    set bmargin at screen bottom + tall*(j - 1)
    set tmargin at screen bottom + tall*j - 0.025
    set label 3 (j == 1 ? word(lambdas, i) : '') at graph 0.5, screen bottom - 0.04 center
    set label 4 (i == 1 ? word(peclets, j) : '') at screen left - 0.012, graph 0.5 right
    # Columns go by number: by name, gnuplot reads these many pixels several times as slowly.
    plot data(sprintf('field_%d_%d', i, j)) using 1:2:3 with image notitle
    unset label
    unset colorbox
  }
}
