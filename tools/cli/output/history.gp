# With frames, the layer as time goes by. Otherwise the deposit's history, beside its buried layers.
t_label = italic('t').(in_seconds > 0 ? ' (s)' : '')
top = 1 - 3.4*line_height
set label 1 heading at screen 0.5, 1 - line_height center
set tmargin at screen top
set bmargin at screen 3.2*line_height
scale = colour_bar(3.2*line_height, top)
if (finest > 0) {
  # The finest grains keep the colour of the small ones.
  set palette negative
  set cbrange [finest:coarsest]
  set cbtics autofreq
  scale = scale."; set label 99 'mean '.italic('d').' (mm)' offset -0.8, 0"
}

if (frames > 0) {
  eval across(1, 1, 4.5, 0, 5.5)
  eval scale
  set xlabel x_L offset 0, 0.4
  set ylabel z_delta
  set ytics 0.5
  do for [i = 0:frames - 1] {
    set label 2 sprintf('%s = %.3g', t_label, last*i/(frames - 1)) at graph 0, 1 offset 0, 0.7
    plot [0:1] [-1:0] data('frames') using 1:2:(column(3 + i)) with image notitle
  }
} else {
  set multiplot
  end = last > 0 ? last : 1
  eval across(1, 2, 3.5, 4.5, 5.5)
  set label 2 panel('a').' the deposit' at graph 0, 1 offset 0, 0.7
  set xlabel t_label offset 0, 0.4
  set key top left horizontal
  plot [0:end] [0:1.15<*] data('deposit') using ($1*stretch):2 with lines title I_d, \
       '' using ($1*stretch):3 with lines title 'mean '.c_s
  unset label 1
  eval across(2, 2, 3.5, 4.5, 5.5)
  eval scale
  set label 2 panel('b').' the buried layers' at graph 0, 1 offset 0, 0.7
  set xlabel x_L offset 0, 0.4
  set xtics 0.5
  set ylabel 'time of burial, '.t_label offset 0.5, 0
  if (last > 0) { plot [0:1] [0:end] data('buried') using 1:($2*stretch):3 with image notitle }
}
