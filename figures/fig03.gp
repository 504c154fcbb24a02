array letters = ['a', 'b', 'c', 'd']
array across = [italic('u').' (mm/s)', italic('x').' (mm)', italic('u').'/'.italic('u_s'), \
                italic('w').'/('.italic('v_r').' cos '.italic('α').')']
array upward = [italic('z').' (mm)', italic('u_s').' (mm/s)', z_delta, z_delta]
k = 2.3

set multiplot
set key bottom right samplen 1
do for [p = 1:4] {
  set lmargin at screen (p%2 ? 0.11 : 0.61)
  set rmargin at screen (p%2 ? 0.48 : 0.98)
  set tmargin at screen (p < 3 ? 0.95 : 0.45)
  set bmargin at screen (p < 3 ? 0.60 : 0.10)
  set label 1 panel(letters[p]) at graph 0, 1 offset 0, 0.6
  set xlabel across[p] offset 0, 0.4
  set ylabel upward[p] offset 1, 0
  if (!has('surface')) {
    set label 2 'no simulation' at graph 0.5, 0.5 center textcolor '#707070'
    unset tics
    plot [0:1] [0:1] NaN notitle
    continue
  }
  set xtics autofreq
  set ytics autofreq
  if (p == 1) {
    set xtics 50
    set ytics 5
    plot [0:*] [*:0] for [i = 1:3] data('profile_'.i) using 2:1 with linespoints linetype i \
         dashtype solid linewidth 0.6 title sprintf('%s = %g', x_L, value('place_'.i))
  }
  if (p == 2) {
    set xtics 100
    plot [0:length] [0:*] data('surface') using 1:2 with points linetype 1 notitle, \
         surface_start + surface_slope*x with lines linetype 2 dashtype solid notitle
  }
  if (p == 3) {
    plot [0:1.05] [-1.5:0] for [i = 1:3] data('profile_'.i) using 4:3 with points linetype i notitle, \
         [z = -1:0] '+' using (exp(k*z)):(z) with lines linetype 1 title '(2.8)'
  }
  if (p == 4) {
    set xtics 0.5
    plot [-1.75:1.25] [-1.5:0] for [i = 1:3] data('profile_'.i) using 5:3 with points linetype i \
             linewidth 0.6 notitle, \
         data('mean_w') using 2:1 with points linetype 5 pointtype 7 title 'all '.italic('x'), \
         [z = -1:0] '+' using ((exp(k*z) - 1)/(1 - exp(-k))):(z) with lines linetype 1 title '(2.8)'
  }
}
