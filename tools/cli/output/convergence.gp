# Each value's distance from its extrapolated limit or, without one, from the finest value.
set format y power_of_ten
set format x '%g'
set xlabel grid_label
set ylabel error_label
set grid xtics ytics linetype 1 linewidth 0.3 linecolor '#d0d0d0'
set key below maxcols (narrow ? 1 : 2) height 0.5

# Whole decades would leave a short series in a corner, so the x axis fits the data.
least = 1e300; most = 0
do for [i = 1:int(curves)] { eval widen(data('curve'.i), 1) }
first = least; last = most

# The cell size goes as the x axis to this `power`. Each reference slope spans the finer half of the
# axis, and lies below every curve.
finest = power > 0 ? first : last
middle = sqrt(first*last)
array level[words(slopes)]
least = 1e300; most = 0
do for [i = 1:int(curves)] { eval widen(data('curve'.i), 2) }
do for [k = 1:words(slopes)] {
  level[k] = 1e300
  do for [i = 1:int(curves)] {
    stats [*:*] data('curve'.i) using ($2/($1/finest)**(power*word(slopes, k))) nooutput
    level[k] = STATS_min/2.5 < level[k] ? STATS_min/2.5 : level[k]
  }
  least = level[k] < least ? level[k] : least
}
eval log_axis('y', 10.**floor(log10(least)), 10.**ceil(log10(most)))
eval log_axis('x', first/1.25, last*1.25)
set xrange [first/1.25:last*1.25]
if (last/first < 100) {
  set xtics ()
  do for [decade = floor(log10(first)) - 1:ceil(log10(last))] {
    set xtics add (10.**decade, 2*10.**decade, 5*10.**decade)
    if (last/first < 10) { set xtics add (1.5*10.**decade, 3*10.**decade, 7*10.**decade) }
    if (last/first < 2) { set xtics add (1.2*10.**decade, 2.5*10.**decade, 4*10.**decade, 6*10.**decade, 8.5*10.**decade) }
  }
}
reference(k, x) = level[k]*(x/finest)**(power*word(slopes, k))
set print $ends; print 'x'; print finest; print middle; unset print
set for [k = 1:words(slopes)] label k 'order '.word(slopes, k) at sqrt(finest*middle), reference(k, sqrt(finest*middle)) \
    textcolor '#606060' offset (power > 0 ? 3 : -3), -0.6 center
plot for [i = 1:int(curves)] data('curve'.i) using 1:2 with linespoints linetype i title value('title_curve'.i), \
     for [k = 1:words(slopes)] $ends using 1:(reference(k, $1)) with lines linecolor '#808080' linewidth 1 notitle
