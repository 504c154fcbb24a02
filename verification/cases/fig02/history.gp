# One column for each heap: the angle of its surface in time, and below that its layer's make-up.
set multiplot
set style rectangle back fillcolor '#e8e8e8' fillstyle solid noborder
set autoscale xfix
do for [i = 1:int(columns)] {
  eval across(i, int(columns), 5, 3.6, 0.8)
  set object 1 rectangle from first value('from_'.i), graph 0 to first value('to_'.i), graph 1
  set tics front

  set tmargin at screen 0.93
  set bmargin at screen 0.6
  set label 1 value('heading_'.i) at graph 0, 1 offset 0, 0.7
  set xtics 0, (narrow ? 10 : 5) format ''
  unset xlabel
  set autoscale y
  unset offsets
  stats data('history_'.i) using 'angle' nooutput
  set ytics 0.5*floor(1 + (STATS_max - STATS_min)/2) format '%.1f'
  set ylabel (i == 1 ? alpha.' (degrees)' : '')
  if (i == 1) { set key top right samplen 2 } else { unset key }
  plot data('history_'.i) using 'time':'angle' with lines linetype 1 title 'surface'

  set tmargin at screen 0.56
  set bmargin at screen 0.12
  unset label 1
  set xtics format '%g'
  set xlabel italic('t').' (s)' offset 0, 0.4
  set autoscale y
  set offsets 0, 0, graph 0.25, 0
  set ytics 0.1 format '%g'
  set ylabel (i == 1 ? c_s : '')
  plot data('history_'.i) using 'time':'upstream' with lines linetype 3 title 'upstream half', \
       data('history_'.i) using 'time':'downstream' with lines linetype 2 dashtype solid title 'downstream half'
}
