# One singular corner would leave all else white, so the colours end at three times the RMS.
set title heading.' minus the reference'.sprintf(' (at most %.2g in size)', largest)
set rmargin at screen 0.84
set xrange [-0.02:1.02]
set yrange [-1.03:0.03]
set xlabel x_L
set ylabel z_delta
set palette defined (-1 '#1f5fbf', 0 '#f4f4f4', 1 '#c1272d')
set cbrange [-typical:typical]
set cbtics autofreq format '%g'
plot data('points') using 1:2:5 with points pointtype 5 pointsize dot*point linecolor palette notitle
