set title heading.' minus the reference'
set rmargin at screen 0.8
set xrange [0:1]
set yrange [-1:0]
set xlabel x_L
set ylabel z_delta
set palette defined (-1 '#1f5fbf', 0 '#f4f4f4', 1 '#c1272d')
set cbrange [-largest:largest]
plot data('points') using 1:2:5 with points pointtype 5 pointsize dot*point linecolor palette notitle
