set multiplot
set lmargin at screen 0.11
set rmargin at screen 0.85
set xrange [0:1]
set xtics 0.2

set tmargin at screen 0.92
set bmargin at screen 0.62
set title heading offset 0, -0.5
set xlabel x_L offset 0, 0.4
set yrange [-1:0]
set ytics 0.5
set ylabel z_delta
set cbrange [0:1]
set cbtics 0.25
set cblabel c_s norotate
set colorbox user origin 0.87, 0.62 size 0.02, 0.3
plot data('field') using 1:2:3 with image notitle

set tmargin at screen 0.49
set bmargin at screen 0.11
unset title
stretch = heap_length > 0 ? heap_length : 1
if (heap_length > 0) {
  set xrange [0:heap_length]
  set xtics autofreq
  set xlabel 'distance from the feed (mm)'
}
set yrange [0:1]
set ytics 0.25
set ylabel c_s
set key bottom left
plot data('deposit') using ($1*stretch):2 with lines linetype 2 dashtype solid title 'deposit', \
     mean with lines linetype 3 title 'feed'
