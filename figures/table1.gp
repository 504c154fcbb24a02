# Simulated deposits and the model's: one panel, or several in rows of three. A panel may also have
# the series band_N, of the columns x, low and high.
many = panels > 1
columns = many ? 3 : 1
rows = int(panels - 1)/columns + 1
pitch = (many ? 1 - 1.8/height : 0.94)/rows

set multiplot
set xrange [0:1]
set yrange [-0.05:1.05]
do for [p = 1:int(panels)] {
  eval across((p - 1)%columns + 1, columns, 4.4, 1.4, 0.8)
  top = 1 - (many ? 0.5/height : 0) - pitch*((p - 1)/columns + (many ? 0.16 : 0.08))
  lowest = p > panels - columns
  first = (p - 1)%columns == 0
  set tmargin at screen top
  set bmargin at screen top - 0.83*pitch
  set xtics 0, (many ? 0.5 : 0.2) format (lowest ? '%g' : '')
  set ytics 0, 0.25, 1 format (first ? '%g' : '')
  set xlabel (lowest ? x_L : '') offset 0, 0.4
  set ylabel (first ? (exists('share') ? italic('c_i') : c_s) : '') offset 0.5, 0
  set label 1 (many ? panel('abcdefghijklmnopqrstuvwx'[p:p]).' ' : '').value('heading_'.p) at graph 0, 1 offset 0, 0.7
  set label 2 (exists('state_'.p) ? value('state_'.p) : '') at graph 0.04, 0.1
  if (p > 1) { unset key } else { set key bottom left samplen 1.5 }
  if (p == 1 && many) { set key at screen 0.5, 0.998 top center vertical maxrows 1 width -3 samplen 2 }
  plot NaN notitle, \
       optional('band_'.p) using 1:2:3 with filledcurves \
           fillcolor '#f3d4d5' fillstyle solid noborder title title_of('band_'.p, 'band'), \
       optional('simulation_'.p) using 1:($2 - $3):(0):(2*$3) \
           with vectors nohead linetype 3 dashtype solid linewidth 1 notitle, \
       optional('simulation_'.p) using 1:2 \
           with points linetype 3 pointtype 7 pointsize 0.5*point title title_of('simulation_'.p, 'simulation'), \
       optional('cut_off_'.p) using 1:2 \
           with lines linetype 1 linewidth 0.9 dashtype (3,3) title title_of('cut_off_'.p, "model, paper's depth"), \
       optional('model_'.p) using 1:2 \
           with lines linetype 2 dashtype solid title title_of('model_'.p, has('cut_off_1') ? 'model, adjusted depth' : 'model')
}
