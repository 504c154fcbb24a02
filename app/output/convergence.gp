# Each value's distance from its extrapolated limit or, without one, from the finest value.
set logscale xy
set format y '10^{%T}'
set format x '%g'
set xtics autofreq logscale
set xlabel grid_label
set ylabel error_label
set grid xtics ytics linetype 1 linewidth 0.3 linecolor '#d0d0d0'
set key below maxcols 1 height 1

# Whole decades would leave a short series in a corner, so the x axis fits the data.
least = 1e300
most = 0
do for [i = 1:int(curves)] {
  unset logscale
  stats data('curve'.i) using 1 nooutput
  least = STATS_min < least ? STATS_min : least
  most = STATS_max > most ? STATS_max : most
}
set logscale xy
set xrange [least/1.25:most*1.25]
if (most/least < 100) {
  set xtics ()
  do for [decade = floor(log10(least)) - 1:ceil(log10(most))] {
    set xtics add (10.**decade, 2*10.**decade, 5*10.**decade)
    if (most/least < 10) { set xtics add (1.5*10.**decade, 3*10.**decade, 7*10.**decade) }
  }
}
plot for [i = 1:int(curves)] data('curve'.i) using 1:2 with linespoints linetype i \
         title value('title_curve'.i)
