set multiplot
eval place(1, 3, 4.6, 4.8, 1, 9)
set label 1 panel('a') at graph 0, 1 offset 0, 0.6
set logscale xy
set autoscale fix
set offsets graph 0.03, graph 0.03, graph 0.03, graph 0.03
set format xy power_of_ten
set xlabel shear_rate.' '.symbol('\bar d', italic('d̄')).squared.' (mm'.squared.'/s)' offset 0, 0.3
set ylabel italic('D').' (mm'.squared.'/s)' offset 0.5, 0
array run = [4, 5, 8]
array mark = [6, 13, 4]
array colour = ['#000000', '#f5a39a', '#3f7fd6']
set key at screen em, panel_bottom - 3.4*line_height top left samplen 1
# Each heap is drawn a fifth at a time, so that none lies wholly over another.
plot for [part = 0:4] for [i = 1:3] data('diffusion_row'.run[i]) every 5::part using 1:2 with points \
         linecolor rgb colour[i] linewidth 0.4 pointtype mark[i] pointsize 0.5*point \
         title (part == 0 ? value('legend_'.run[i]).value('state_'.run[i]) : ''), \
     [x = 3:100] 0.005*x with lines linetype 1 linewidth 0.8 title 'slope 1'
unset logscale
unset offsets

array curves = ['deposit_', 'matched_']
do for [side = 1:2] {
  here = 'bc'[side:side]
  eval read_case(2*side - 1)
  eval place(side + 1, 3, 4.6, 4.8, 1, 9)
  set label 1 panel(here).' '.groups
  set format xy '%g'
  set xtics x_step
  set ytics 0, 0.25, 1
  set xlabel x_L
  set ylabel c_s
  set key at screen panel_left - em, panel_bottom - 3.4*line_height top left samplen 2.5
  plot [0:1][-0.02:top_of_c(panel_top - panel_bottom)] data(curves[side].'varying') using 'x':'c' with lines linetype 2 dashtype solid title 'varying '.italic('D'), \
       data(curves[side].'constant') using 'x':'c' with lines linetype 6 dashtype (6,3) title 'constant '.italic('D'), \
       data('simulation') using 1:2:3 with yerrorbars linetype 3 dashtype solid pointtype 7 pointsize 0.6*point \
           title 'simulation'.state_4, \
       optional('experiment') using 'x':'c':'error' with yerrorbars linetype 5 linewidth 1.3 \
           title title_of('experiment', 'measured'), \
       @user_data
}
