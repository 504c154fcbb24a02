# With two sizes, the large one is only the mirror image of the small one.
shown = sizes == 2 ? 1 : int(sizes)
colour(i) = sizes <= 6 ? sprintf('linetype %d', i%6 + 1) : sprintf('linecolor palette fraction %f', 1 - (i - 1.)/(sizes - 1))
curves = ''
do for [i = 1:shown] {
  if (has('band_'.i)) {
    curves = sprintf("data('band_%d') using 1:2:3 with filledcurves %s fillstyle transparent solid 0.15 noborder notitle, ", i, colour(i)).curves
  }
  curves = curves.sprintf("data('model_%d') using 1:2 with lines %s title heading_%d, ", i, colour(i), i)
}

set multiplot
eval across(1, 1, 4.6, 0, 9)
set xrange [0:1]
set xtics x_step format ''
set tmargin at screen 0.93
set bmargin at screen 0.42
set label 1 heading at graph 0, 1 offset 0, 0.7
set ylabel 'share of the deposit' offset 0.5, 0
set key at graph 1.01, 1 top left samplen 2
unset colorbox
eval 'plot [][0:1] '.curves.'NaN notitle'

unset label 1
set tmargin at screen 0.38
set bmargin at screen 0.11
set xtics format '%g'
set xlabel x_L.", from the feed's edge to the wall" offset 0, 0.4
set ylabel 'median size (mm)'
set ytics autofreq
plot [][*:*] data('median') using 1:2 with lines linetype 1 notitle
