across = panels > 1 ? 3 : 1
step = 0.89/across

set multiplot
set xrange [0:1]
set yrange [-0.02:(panels > 1 ? 1.2 : 1.02)]
do for [p = 1:panels] {
  left = 0.1 + step*((p - 1)%across)
  top = panels > 1 ? 0.96 - 0.305*((p - 1)/across) : 0.92
  lowest = p > panels - across
  first = (p - 1)%across == 0
  set lmargin at screen left
  set rmargin at screen left + step - 0.03
  set tmargin at screen top
  set bmargin at screen (panels > 1 ? top - 0.26 : 0.15)
  set xtics 0, (panels > 1 ? 0.5 : 0.2) format (lowest ? '%g' : '')
  set ytics 0, 0.25, 1 format (first ? '%g' : '')
  set xlabel (lowest ? x_L : '') offset 0, 0.4
  set ylabel (first ? c_s : '') offset 0.5, 0
  set label 1 value('heading_'.p) at graph 0.5, 1 center offset 0, 0.7
  set label 2 (exists('result_'.p) ? italic('S').' = '.value('result_'.p) : '') at graph 0.5, 0.92 center
  set label 3 (has('simulation_'.p) ? '' : 'no simulation') at graph 0.5, 0.5 center textcolor '#707070'
  set key bottom left samplen 1
  plot NaN notitle, \
       for [once = 1:has('simulation_'.p)] data('simulation_'.p) using 1:($2 - $3):(0):(2*$3) \
           with vectors nohead linetype 3 dashtype solid linewidth 1 notitle, \
       for [once = 1:has('simulation_'.p)] data('simulation_'.p) using 1:2 \
           with points linetype 3 pointtype 7 pointsize 0.5*point title 'DEM', \
       for [once = 1:has('model_'.p)] data('model_'.p) using 1:2 \
           with lines linetype 2 dashtype solid title 'model'
}
