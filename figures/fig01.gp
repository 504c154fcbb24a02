# One unit is one centimetre of the page, at the full width.
set margins 0, 0, 0, 0
set xrange [0:13.5]
set yrange [0:5.5]
unset border
unset tics
set style arrow 1 head filled size 0.16, 18 fixed linecolor 'black' linewidth 0.8 front
set style arrow 2 heads filled size 0.16, 18 fixed linecolor 'black' linewidth 0.6 front
set style arrow 3 nohead linecolor 'black' linewidth 1.6 front
set style arrow 4 nohead linecolor 'black' linewidth 0.6 dashtype (4,3) front
set style fill solid noborder

# (a) The heap
angle = 27*pi/180
surface(x) = 3.7 - tan(angle)*(x - 1.2)
set label panel('a') at 0.1, 5.2
set object polygon from 0.7, 0.7 to 0.7, 3.7 to 1.2, 3.7 to 5.7, surface(5.7) to 5.7, 0.7 to 0.7, 0.7 \
    fillcolor '#d9d9d9'
set object polygon from 0.7, 4.9 to 1.2, 4.9 to 1.2, 3.7 to 5.7, surface(5.7) to 5.7, surface(5.7) - 0.4 \
    to 1.04, 3.38 to 0.7, 3.38 to 0.7, 4.9 fillcolor '#ffc77f'
set arrow from 0.7, 4.9 to 0.7, 0.7 arrowstyle 3
set arrow from 0.7, 0.7 to 5.7, 0.7 arrowstyle 3
set arrow from 5.7, 0.7 to 5.7, 4.9 arrowstyle 3
set arrow from 0.97, 4.8 to 0.97, 4.1 arrowstyle 1
set label italic('Q') at 0.97, 5.15 center
set arrow from 1.2, 3.7 to 1.04, 3.38 arrowstyle 4
set arrow from 1.2, 3.7 rto 1.1*cos(angle), -1.1*sin(angle) arrowstyle 1
set arrow from 1.2, 3.7 rto sin(angle), cos(angle) arrowstyle 1
set label italic('x') at 2.15, 3.5
set label italic('z') at 1.78, 4.6
set arrow from 3.6, surface(3.6) rto 0, 0.8 arrowstyle 1
set label italic('v_r') at 3.75, 3.1
set arrow from 4.3, surface(4.3) rto 1.3, 0 arrowstyle 4
set object circle at 4.3, surface(4.3) size 0.85 arc [-27:0] nowedge fillstyle empty border linecolor 'black' \
    linewidth 0.6 front
set label alpha at 5.22, 1.88 front
set arrow from 0.7, 0.45 to 5.7, 0.45 arrowstyle 2
set label italic('W') at 3.2, 0.22 center

# (b) The flowing layer, with the velocity profiles of (2.8)
set label panel('b') at 6.4, 5.2
set object rectangle from 7.4, 2 to 12.6, 3.7 fillcolor '#ffc77f' fillstyle solid border linecolor 'black'
set arrow from 7.4, 3.7 rto 0, 1 arrowstyle 1
set arrow from 7.4, 3.7 rto 1.3, 0 arrowstyle 1
set label italic('z, w') at 7.55, 4.65
set label italic('x, u') at 8.4, 4
set label 'free surface' at 10.6, 3.95 center
set arrow from 6.6, 2.85 to 7.3, 2.85 arrowstyle 1
set label 'inlet' at 6.9, 3.15 center
do for [i = 0:2] {
  do for [j = 1:4] {
    set arrow from 7.7 + 1.7*i, 3.85 - 0.33*j rto 1.5*(1 - 0.28*i)*exp(-2.3*(0.33*j - 0.15)/1.7), 0 \
        arrowstyle 1
  }
}
do for [i = 0:7] { set arrow from 7.72 + 0.65*i, 2 rto 0, -0.45 arrowstyle 1 }
set label italic('w').' = '.minus.italic('v_r').' cos '.alpha at 10, 1.25 center
set arrow from 12.85, 2 to 12.85, 3.7 arrowstyle 2
set label delta at 13, 2.85
set arrow from 7.4, 0.75 to 12.6, 0.75 arrowstyle 2
set label italic('L') at 10, 0.5 center
plot NaN notitle
