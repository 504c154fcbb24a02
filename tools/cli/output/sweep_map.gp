set autoscale fix
set xtics () out nomirror
set ytics () out nomirror
set for [i = 1:words(lambda_tics):2] xtics add (word(lambda_tics, i) real(word(lambda_tics, i + 1)))
set for [i = 1:words(pe_tics):2] ytics add (word(pe_tics, i) real(word(pe_tics, i + 1)))
set xlabel 'Λ'
set ylabel Pe norotate
set cbrange [0:1]
set cblabel I_d norotate
set rmargin at screen 0.83
set key tmargin left
plot data('map') using 1:2:3 with image notitle, \
     optional('missed') using 1:2 with points pointtype 2 \
         linecolor '#1f5fbf' title title_of('missed', 'missed the tolerance')
