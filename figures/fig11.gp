set multiplot
eval across(1, 1, 4.6, 0, 1.2)
set bmargin at screen 0.11
set tmargin at screen 0.97
set logscale xy
set format xy power_of_ten
set xrange [0.01:100]
set yrange [0.04:2000]
set xlabel Lambda
set ylabel Pe norotate offset 0.7, 0

# The three lines meet where all timescales are equal.
t(mechanism) = symbol('\tilde t_'.mechanism, italic('t̃_'.mechanism))
set arrow 1 from lambda_line, pe_line to lambda_line, graph 1 nohead linetype 1
set arrow 2 from lambda_line, pe_line to graph 0, first pe_line nohead linetype 1
set arrow 3 from lambda_line, pe_line to 100, lambda_line*pe_line/100 nohead linetype 1
set label 1 t('s').' = '.t('a') at lambda_line, 90 center rotate offset -1.7, 0
set label 2 t('d').' = '.t('a') at 0.05, pe_line center offset 0, 1
set label 3 t('s').' = '.t('d') at 12, lambda_line*pe_line/12 right offset -2, -0.7
set object 1 rectangle from box_left, box_bottom to box_right, box_top \
    fillstyle empty border linecolor '#c1272d' dashtype (8,4) linewidth 1.3

set label 4 'figures 7 and 10' at box_left, box_bottom offset 0, -0.7 textcolor '#c1272d'

set key at graph 0.99, 0.935 top right samplen 2
set label 20 I_d.' = 1/'.italic('e') at graph 0.96, 0.96 right
plot data('mixed') using 'lambda':'pe' with linespoints linetype 3 dashtype solid pointtype 4 \
         pointinterval 2 title 'mixed inlet', \
     data('inverted') using 'lambda':'pe' with linespoints linetype 3 dashtype solid pointtype 6 \
         pointinterval 2 title 'inverted inlet'

# The insets
unset key
unset label 20
unset arrow
unset label
unset object
unset logscale
unset xtics
unset ytics
unset xlabel
unset ylabel
set xrange [0:1]
set yrange [-1:0]
array regime = ['segregation', 'diffusion', 'advection']
array left = [0.66, 0.12, 0.12]
array bottom = [0.58, 0.36, 0.66]
do for [i = 1:3] {
  set lmargin at screen panel_left + panel_width*left[i]
  set rmargin at screen panel_left + panel_width*(left[i] + 0.17)
  set bmargin at screen bottom[i]
  set tmargin at screen bottom[i] + 0.085
  set label 1 regime[i] at graph 0.5, 1 center offset 0, 0.6
  unset colorbox
  unset label 2
  if (i == 1) {
    bar = panel_left + panel_width*(left[i] + 0.185)
    set colorbox user origin bar, bottom[i] size 0.6*em, 0.085
    set cbtics 1
    set label 2 c_s at screen bar + 1.1*em, bottom[i] + 0.043
  }
  plot data(regime[i]) using 1:2:3 with image notitle
}
