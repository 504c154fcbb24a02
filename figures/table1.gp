# Simulated deposits and the model's: one panel, or several in rows of three. A panel may also have
# the series band_N, of the columns x, low and high.
many = panels > 1
columns = !many ? 1 : stacked ? 2 : 3
rows = int(panels - 1)/columns + 1
key_room = stacked ? 0.9 : 0.5  # cm
pitch = (many ? 1 - (key_room + 1.3)/height : 0.94)/rows

set multiplot
set xrange [0:1]
set yrange [-0.05:top_of_c(0.83*pitch) + 0.03]
do for [p = 1:int(panels)] {
  eval across((p - 1)%columns + 1, columns, 4.4, 1.4, 0.8)
  top = 1 - (many ? key_room/height : 0) - pitch*((p - 1)/columns + (many ? 0.16 : 0.08))
  lowest = p > panels - columns
  first = (p - 1)%columns == 0
  set tmargin at screen top
  set bmargin at screen top - 0.83*pitch
  set xtics 0, (many ? 0.5 : 0.2) format (lowest ? '%g' : '')
  set ytics 0, 0.25, 1 format (first ? '%g' : '')
  set xlabel (lowest ? x_L : '') offset 0, 0.4
  set ylabel (first ? (exists('share') ? italic('c_i') : c_s) : '') offset 0.5, 0
  here = 'abcdefghijklmnopqrstuvwx'[p:p]
  set label 1 (many ? panel(here).' ' : '').value('heading_'.p) at graph 0, 1 offset 0, 0.7
  set label 2 (exists('state_'.p) ? value('state_'.p) : '') at graph 0.04, 0.1
  set key inside bottom left samplen 1.5 width 0 maxrows auto
  keyed(table, text) = p == 1 ? title_of(table, text) : ''
  if (p == 1 && many) { set key at screen 0.5, 0.998 top center vertical maxrows (stacked ? 2 : 1) width (has('cut_off_1') ? -3 : 1) samplen 2 }
  plot NaN notitle, \
       optional('band_'.p) using 1:2:3 with filledcurves \
           fillcolor '#f3d4d5' fillstyle solid noborder title keyed('band_'.p, 'band'), \
       optional('simulation_'.p) using 1:($2 - $3):(0):(2*$3) \
           with vectors nohead linetype 3 dashtype solid linewidth 1 notitle, \
       optional('simulation_'.p) using 1:2 \
           with points linetype 3 pointtype 7 pointsize 0.5*point title keyed('simulation_'.p, 'simulation'), \
       optional('cut_off_'.p) using 1:2 \
           with lines linetype 1 linewidth 0.9 dashtype (3,3) title keyed('cut_off_'.p, 'model, cut-off depth'), \
       optional('model_'.p) using 1:2 \
           with lines linetype 2 dashtype solid title keyed('model_'.p, has('cut_off_1') ? 'model, flux depth' : 'model'), \
       @user_data
}
