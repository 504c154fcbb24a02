set multiplot
set logscale xy
set format xy '10^{%T}'
set tmargin at screen 0.93
set bmargin at screen 0.39
do for [p = 1:int(panels)] {
  left = (p - 1)/panels
  set lmargin at screen left + 0.055
  set rmargin at screen left + 1/panels - 0.02
  set label 1 panel('abcdef'[p:p]).'  '.value('error_'.p) at graph 0, 1 offset 0, 0.7
  set xlabel value('size_'.p) offset 0, 0.3
  set key at screen left + 0.02, 0.225 top left samplen 2
  curves = value('curves_'.p)
  plot for [i = 1:words(curves)] data(word(curves, i)) using 1:2 with linespoints linetype i \
       title value('title_'.word(curves, i))
}
