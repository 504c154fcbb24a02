array peclets = [0.5, 2, 20, 200]
of(i, value) = column('pe') == peclets[i] ? value : NaN
least(a, b) = a < b ? a : b
t_of(letter) = italic('t_'.letter)

set multiplot
set logscale x
set xrange [0.006:20]
set format x power_of_ten
set xlabel Lambda offset 0, 0.4
set samples 400

eval place(1, 2, 4.6, 4.2, 0.6, 3.2)
set label 1 panel('a').' response time' at graph 0, 1 offset 0, 0.6
set logscale y
set format y power_of_ten
set yrange [0.02:5]
set ylabel italic('t') offset 0.5, 0
set label 2 t_of('a') at 0.008, 2.6
set label 3 t_of('d') at 0.008, 0.27
set label 4 t_of('s') at 0.75, 0.95
plot for [i = 1:4] least(least(2, 0.5/x), peclets[i]/10.) linetype i linewidth 0.7 notitle, \
     for [i = 1:4] data('times') using 'lambda':(of(i, column('response'))) with points linetype i notitle

eval place(2, 2, 4.6, 4.2, 0.6, 3.2)
unset label
set label 1 panel('b').' settling time' at graph 0, 1 offset 0, 0.6
set label 2 t_of('a') at 0.008, 1.6
set label 3 'beyond the paper' at graph 1, 1 right offset 0, 0.6
unset logscale y
set format y '%g'
set yrange [0:9]
set key top right samplen 1
plot 2 linetype 1 linewidth 0.7 notitle, \
     for [i = 1:4] data('times') using 'lambda':(of(i, column('settling'))) with points linetype i \
     title Pe.sprintf(' = %g', peclets[i])
