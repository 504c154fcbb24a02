t = italic('t')
set multiplot
set key top right samplen 1.5 width -2

eval place(1, 3, 4.8, 4.8, 0.8, 3.2)
set label 1 panel('a').' advection' at graph 0, 1 offset 0, 0.7
set xlabel t offset 0, 0.4
set ylabel z_delta offset 1, 0
set xtics 0.5
set ytics 0.25
ratio(time) = exp(time)/(3 + 2*sqrt(2))
plot [0:2][-1:0] data('advection') using 1:2 with points linetype 2 title 'run', \
     -2*ratio(x)/(1 + ratio(x)) with lines linetype 1 title 'derivation'

eval place(2, 3, 4.8, 4.8, 0.8, 3.2)
set label 1 panel('b').' segregation'
set xlabel Lambda.t
set xtics 0.25
plot [0:0.55][-1:0] data('segregation') using 1:2 with points linetype 2 notitle, -x with lines linetype 1 notitle

eval place(3, 3, 4.8, 4.8, 0.8, 3.2)
set label 1 panel('c').' diffusion'
set xlabel t.'/'.Pe
set ylabel 'offset from equilibrium'
set xtics 0.1
eval log_axis('y', 0.01, 1)
plot [0:0.42] data('diffusion') using 1:2 with points linetype 2 notitle, \
     8/pi**2*exp(-pi**2*x) with lines linetype 1 notitle
