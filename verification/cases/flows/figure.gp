# One flow has its section beside its curves; four have their sections above them.
alone = panels == 1
if (sizes > 6) {
  set for [k = 1:int(sizes)] style line k linecolor palette fraction 1 - (k - 1.)/(sizes - 1) linewidth 1.3 dashtype solid
} else {
  set for [k = 1:int(sizes)] style line k linetype k
}
set multiplot
do for [i = 1:int(panels)] {
  geometry = value('geometry_'.i)
  layer = data('layer_'.i)
  eval (alone ? across(1, 2, 0.5, 10.5, 7.5) : across(i, 4, 4.6, 1.5, 5))
  side = panel_width*width/height
  set tmargin at screen 1 - 2.5*line_height
  set bmargin at screen 1 - 2.5*line_height - side
  if (alone) {
    set label 1 heading_1 at screen 0.5*em, 1 - line_height
  } else {
    set label 1 panel('abcd'[i:i]).' '.value('heading_'.i) at graph 0, 1 offset 0, 0.5
  }
  unset border; unset xtics; unset ytics; unset xlabel; unset ylabel; unset key; unset colorbox
  if (i == panels) {
    bar = panel_left + panel_width + 0.8*em
    set colorbox user origin bar, 1 - 3.5*line_height - 0.8*side size 0.8*em, 0.8*side
    set cbtics (size_1 1, value('size_'.int(sizes)) 0) offset -0.7, 0
    set label 2 'mean size' at screen bar - 0.4*em, 1 - 2.2*line_height
  }
  if (geometry eq 'drum') { set object 1 circle at 0, 0 size 1 fillstyle empty border linecolor 'black' linewidth 1.3 front noclip }
  mirror = geometry eq 'cone' ? -1 : 1
  plot [-1:1][-1:1] data('section_'.i) using 1:2:($3 < 0 ? NaN : $3) with image, \
       for [s in '1 '.mirror] layer using (s*$1):2 with lines linetype 1 linecolor '#808080', \
       for [s in '1 '.mirror] layer using (s*$3):4 with lines linetype 1 linecolor rgb (geometry eq 'chute' ? '#808080' : '#ffffff')
  unset object 1; unset label; unset colorbox

  if (alone) { eval across(2, 2, 0.5, 10.5, 7.5) }
  set tmargin at screen 1 - (alone ? 2.5*line_height : 5*line_height + side)
  set bmargin at screen 3.2*line_height
  set border 15 linewidth 0.6
  set xtics 0.5 scale 0.6
  set ytics 0, 0.25, 1 scale 0.6 format (i == 1 ? '%g' : '')
  set xlabel x_L offset 0, 0.5
  if (i == 1) { set ylabel (geometry eq 'chute' ? 'share at the bottom' : 'share of each size') offset 0.3, 0 }
  here = 'abcd'[i:i]
  set key inside bottom left width 0 Left reverse samplen 1
  if (alone) { set key at graph 1.02, 1 top left Left reverse samplen 1.5 }
  if (!alone && i == 1) { set key at screen 0.5, graph 1.02 bottom center vertical maxrows 1 width 1 Left reverse samplen 2.5 }
  plot [0:1][0:top_of_c(1 - (alone ? 5.7*line_height : 8.2*line_height + side))] for [k = 1:int(sizes)] data('deposit_'.i) using 1:(column(k + 1)) with lines linestyle k \
           title (i == 1 && sizes <= 10 ? value('size_'.k) : ''), \
       @user_data
}
