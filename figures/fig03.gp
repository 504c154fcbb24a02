array letters = ['a', 'b', 'c', 'd']
array rightward = [italic('u').' (mm/s)', italic('x').' (mm)', italic('u').'/'.italic('u_s'), \
                   italic('w').'/('.italic('v_r').' cos '.alpha.')']
array upward = [italic('z').' (mm)', italic('u_s').' (mm/s)', z_delta, z_delta]
station(i) = sprintf('%s = %g', x_L, value('place_'.i))
k = 2.3

set multiplot
do for [p = 1:4] {
  eval across(2 - p%2, 2, 4.2, 4.8, 1)
  set tmargin at screen (p < 3 ? 0.95 : 0.45)
  set bmargin at screen (p < 3 ? 0.60 : 0.10)
  set label 1 panel(letters[p]) at graph 0, 1 offset 0, 0.6
  set xlabel rightward[p] offset 0, 0.4
  set ylabel upward[p] offset 1, 0
  set key bottom right samplen 1
  set xtics autofreq
  set ytics autofreq
  if (p == 1) {
    set xtics 50
    set ytics 5
    plot [*<0:*] [*:0] for [i = 1:3] data('profile_'.i) using 2:1 with linespoints linetype i \
         dashtype solid linewidth 0.6 title station(i)
  }
  if (p == 2) {
    set xtics 0, (narrow ? 200 : 100)
    set key top right
    plot [0:length] [*<0:*] data('surface') using 1:2 with points linetype 1 linewidth 0.6 title 'simulation', \
         surface_start + surface_slope*x with lines linetype 2 dashtype solid title 'fit'
  }
  if (p == 3) {
    set xtics 0.5
    set ytics 0.5
    plot [-0.05:1.05] [-1.5:0] for [once = 1:has('papers_u')] data('papers_u') using 2:1:3:4:($1 - 0.05):($1 + 0.05) \
             with boxxyerror fillcolor '#d0d0d0' fillstyle solid noborder title 'Fan et al.', \
         for [i = 1:3] data('profile_'.i) using 4:3 with points linetype i linewidth 0.6 notitle, \
         [z = -1:0] '+' using (exp(k*z)):(z) with lines linetype 1 title '(2.8)'
  }
  if (p == 4) {
    set xtics 0.5
    set ytics 0.5
    set autoscale xfix
    set key at graph 0, 0.99 top left samplen (narrow ? 0.1 : 1)
    set offsets graph (narrow ? 0.25 : 0.04), graph 0.04, 0, 0
    plot [*:*] [-1.5:0] for [once = 1:has('papers_w')] data('papers_w') using 2:1 \
             with lines linecolor '#b0b0b0' dashtype solid linewidth 3.5 title 'Fan et al.', \
         for [i = 1:3] data('profile_'.i) using 5:3 with points linetype i linewidth 0.6 notitle, \
         data('mean_w') using 2:1 with points linetype 1 pointtype 7 pointsize 0.8*point title 'mean', \
         [z = -1:0] '+' using ((exp(k*z) - 1)/(1 - exp(-k))):(z) with lines linetype 1 notitle
  }
}
