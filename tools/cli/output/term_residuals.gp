# The first panel is the error. Each other one is what is left of it once the best fault of one
# suspect is allowed for, so the panel of the cause is flat.
panels = words(series)
rows = (panels + 3)/4
row_height = (1 - 4.4*line_height)/rows
tick = 10.**floor(log10(largest))*floor(largest/10.**floor(log10(largest)))
set multiplot
set xrange [0:1]
set yrange [-1.15*largest:1.15*largest]
set xzeroaxis linetype 1 linewidth 0.4
do for [i = 1:panels] {
  term = word(series, i)
  slot = (i - 1)%4 + 1
  row = (i - 1)/4 + 1
  eval across(slot, 4, 6, 1, 0.8)
  set tmargin at screen 1 - (row - 1)*row_height - 2.8*line_height
  set bmargin at screen 1 - row*row_height
  set label 1 (i == 1 ? 'the error' : term eq 'order_x' ? 'order in '.italic('x') : \
      term eq 'order_z' ? 'order in '.italic('z') : term) at graph 0.5, 1 center offset 0, 1.6
  set label 2 sprintf('RMS %.2g', value('rms_'.term)) at graph 0.5, 1 center offset 0, 0.6 font ',7'
  set xtics 0.5 format (i + 4 > panels ? '%g' : '')
  set xlabel (i + 4 > panels ? x_L : '') offset 0, 0.5
  set ytics tick format (slot == 1 ? '%g' : '')
  set ylabel (slot == 1 ? 'error left in '.c_s : '') offset 1, 0
  if (i == 1) { set key at screen 0.5, 0 bottom center vertical maxrows 1 samplen 2 } else { unset key }
  plot for [k = 1:words(depths)] data(term) using 1:(abs($2 - word(depths, k)) < 1e-3 ? $3 : NaN) \
       with lines linetype k title (k == 1 ? z_delta.' = ' : '').minus.word(depths, k)[2:*]
}
