array profile = ['exponential', 'linear']

set multiplot
set tmargin at screen 0.93
set bmargin at screen 0.66
set xtics x_step
set xlabel x_L offset 0, 0.5
do for [p = 1:2] {
  eval across(p, 2, 4.4, 2, 5.4)
  set label 1 panel('ab'[p:p]).' '.profile[p] at graph 0, 1 offset 0, 0.7
  set ytics 0.5 format (p == 1 ? '%g' : '')
  set ylabel (p == 1 ? z_delta : '') offset 1, 0
  if (p == 1) { unset colorbox } else { eval colour_bar(0.66, 0.9) }
  plot [0:1][-1:0] data('field_'.profile[p]) using 1:2:3 with image notitle
}
unset label 99

set tmargin at screen 0.48
set bmargin at screen 0.12
eval across(1, 3, 4.4, 4.4, 5.4)
set label 1 panel('c')
set xtics 0.5
set ytics 0.5 format '%g'
set xlabel italic('u').delta.'/2'.italic('q')
set ylabel z_delta
set key bottom right samplen 1.5 width -2
plot [0:1.4][-1:0] for [p = 1:2] data('velocity_'.profile[p]) using 1:2 with lines linetype p title profile[p]

eval across(2, 3, 4.4, 4.4, 5.4)
set label 1 panel('d')
set xlabel x_L
set ylabel c_s offset 0, 0
here = 'd'
set key bottom left
plot [0:1][0:1] for [p = 1:2] data('deposit_'.profile[p]) using 1:2 with lines linetype p notitle, @user_data

eval across(3, 3, 4.4, 4.4, 5.4)
set label 1 panel('e').' RMS difference'
set logscale xy
set xtics autofreq
set ytics autofreq
set xlabel Lambda
set ylabel Pe offset 1.5, 0
set palette defined (0 '#ffffff', 1 '#08306b')
set cbrange [0:0.2]
set cbtics 0.05
set colorbox user origin 1 - 4*em, 0.12 size 0.8*em, 0.36
step = 10**0.125
plot [10**-1.5/step:10**0.5*step][1/step:100*step] data('difference') using 1:2:($1/step):($1*step):($2/step):($2*step):3 \
         with boxxyerror linecolor palette linewidth 0.5 fillstyle solid notitle, \
     data('heaps') using 1:2 with points linetype 4 pointtype 6 notitle
