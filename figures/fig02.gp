# One unit is one centimetre of the page, at the full width. The back wall is drawn shifted by (dx, dy).
set margins 0, 0, 0, 0
set xrange [0:13.5]
set yrange [0:6.5]
unset border
unset tics
set style arrow 1 head filled size 0.16, 18 fixed linecolor 'black' linewidth 0.8 front
set style arrow 2 heads filled size 0.16, 18 fixed linecolor 'black' linewidth 0.6 front
set style arrow 3 nohead linecolor 'black' linewidth 1.4 front
set style arrow 4 nohead linecolor '#707070' linewidth 0.6 front
set style fill solid noborder

dx = 0.5
dy = 0.3
base(x) = 3.7 - 0.42*(x - 3)
surface(x) = base(x) + 1.1
top = 5.7
set object polygon from 3, base(3) to 3, surface(3.6) to 3.6, surface(3.6) to 10, surface(10) \
    to 10, base(10) to 3, base(3) fillcolor '#ffc77f'
set object polygon from 3.6, surface(3.6) to 3.6 + dx, surface(3.6) + dy to 10 + dx, surface(10) + dy \
    to 10, surface(10) to 3.6, surface(3.6) fillcolor '#ffe3bf'
set object polygon from 10, base(10) to 10, surface(10) to 10 + dx, surface(10) + dy \
    to 10 + dx, base(10) + dy to 10, base(10) fillcolor '#e6a857'
set object rectangle from 3, surface(3.6) to 3.6, top fillcolor '#ffc77f' fillstyle solid noborder
set object polygon from 3.6, surface(3.6) to 3.6, top to 3.6 + dx, top + dy to 3.6 + dx, surface(3.6) + dy \
    to 3.6, surface(3.6) fillcolor '#e6a857'
set object polygon from 3, top to 3 + dx, top + dy to 3.6 + dx, top + dy to 3.6, top to 3, top fillcolor '#ffe3bf'
do for [i = 0:37] {
  set object circle at 3.1 + 0.185*i, base(3.1 + 0.185*i) + 0.11 size 0.09 fillcolor '#707070' front
}
set arrow from 3, top to 3, base(3) arrowstyle 3
set arrow from 3, base(3) to 10, base(10) arrowstyle 3
set arrow from 10, base(10) to 10, top arrowstyle 3
do for [x = 3:10:7] { set arrow from x, top rto dx, dy arrowstyle 4 }
do for [back = 0:1] { set arrow from 3 + back*dx, top + back*dy rto 7, 0 arrowstyle 4 }
set arrow from 10, base(10) rto dx, dy arrowstyle 4
set arrow from 10 + dx, base(10) + dy to 10 + dx, top + dy arrowstyle 4

set arrow from 3.32, 5.55 to 3.32, 4.85 arrowstyle 1
set label italic('Q') at 2.7, 5.3 center
set arrow from 3.6, surface(3.6) to 10, surface(10) arrowstyle 2
set label italic('L') at 6.8, surface(6.8) - 0.3 center front
set arrow from 10, base(10) to 7.6, base(10) arrowstyle 4
set label symbol('\theta', italic('θ')) at 8.5, base(10) + 0.25 center
set arrow from 3, 0.45 to 10, 0.45 arrowstyle 2
set label italic('W') at 6.5, 0.22 center
set arrow from 10.15, base(10) - 0.15 rto dx, dy arrowstyle 2
set label italic('T') at 10.55, base(10) - 0.2
set label 'immobile grains' at 4.6, 2.1 center
set arrow from 4.8, 2.35 to 5.1, base(5.1) - 0.05 arrowstyle 4
plot NaN notitle
