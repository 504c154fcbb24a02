array axis_of = ['', 'x', 'y']
array setting[3]
do for [col = 2:3] {
  least = 1e300; most = 0
  do for [one in series] { eval widen(data(one), col) }
  setting[col] = log_axis(axis_of[col], 10.**floor(log10(least)), 10.**ceil(log10(most)))
}
eval setting[2].'; '.setting[3]
set format xy power_of_ten
set title heading.'; the labels count cells' offset 0, -0.5
set xlabel 'wall time (s); only yours includes starting a program'
set ylabel italic('L').'_1 error of '.c_s
set grid xtics ytics linetype 1 linewidth 0.3 linecolor '#d0d0d0'
set bmargin at screen 6.2*line_height
set key at screen 0.5, 0.005 bottom center vertical maxrows 2 samplen 2.5
array solver = ['yours', 'march', 'compact', 'splitting']
array legend = ['your solver', 'march', 'compact model', "the paper's splitting"]
plot for [i = 1:4] optional(solver[i]) using 2:3 with linespoints linetype i title title_of(solver[i], legend[i]), \
     for [one in series] data(one) using 2:3:(sprintf('%g', $1)) with labels left offset 0.6, 0.4 font ',7' notitle
