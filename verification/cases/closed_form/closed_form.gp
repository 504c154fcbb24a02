set multiplot
eval place(1, 2, 4.6, 5.4, 1, 9)
set label 1 panel('a') at graph 0, 1 offset 0, 0.6
set xlabel c_s offset 0, 0.3
set ylabel z_delta offset 0.5, 0
set xtics 0.25
set ytics 0.25
set key at screen panel_left - em, panel_bottom - 3.4*line_height top left samplen 2
plot [0:1][-1:0] data('inlet') using 1:2 with lines linetype 1 title 'inlet of the closed form', \
     data('inlet') using (0.5):2 with lines linetype 2 title 'uniform inlet'

eval place(2, 2, 4.6, 5.4, 1, 9)
set label 1 panel('b')
set xlabel Lambda.Pe
set ylabel I_d
set logscale x
set xtics (0.5, 1, 2, 5, 10, 20, 50) format '%g'
set arrow 1 from 0.5, exp(-1) to critical, exp(-1) nohead linecolor '#808080' linewidth 0.6
set arrow 2 from critical, 0 to critical, exp(-1) nohead linecolor '#808080' linewidth 0.6
set label 2 '1/'.italic('e') at 0.6, exp(-1) offset 0, 0.6
set label 3 sprintf('%.2f', critical) at critical, 0.06 offset 0.4, 0
set key at screen panel_left - em, panel_bottom - 3.4*line_height top left samplen 2
plot [0.5:50][0:1] data('formula') using 1:2 with lines linetype 1 title 'closed form', \
     data('own_inlet') using 1:2 with points linetype 1 pointsize 1.6*point title 'its inlet, '.Lambda.' = 1', \
     data('uniform_100') using 1:2 with points linetype 6 title 'uniform inlet, '.Lambda.' = 100', \
     data('uniform_1') using 1:2 with points linetype 2 title 'uniform inlet, '.Lambda.' = 1'
