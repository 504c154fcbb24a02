# Every panel is one unit square of a single plot, shrunk to leave a gap.
columns = words(lambdas)
rows = words(peclets)
wide = 0.93
tall = 0.86

set lmargin at screen 0.10
set rmargin at screen 0.86
set bmargin at screen 0.12
set tmargin at screen 0.98
set xrange [1 - wide/2:columns + wide/2]
set yrange [1 - tall/2:rows + tall/2]
unset border
set xtics () scale 0
set ytics () scale 0
set for [i = 1:columns] xtics add (word(lambdas, i) i)
set for [j = 1:rows] ytics add (word(peclets, j) j)
set xlabel 'Λ' offset 0, 0.5
set ylabel Pe norotate
set cbrange [0:1]
set cbtics 0.25
set cblabel c_s norotate
set colorbox user origin 0.88, 0.12 size 0.02, 0.86
plot for [i = 1:columns] for [j = 1:rows] data(sprintf('field_%d_%d', i, j)) \
     using (i + wide*(column('x') - 0.5)):(j + tall*(column('z') + 0.5)):'c' with image notitle
