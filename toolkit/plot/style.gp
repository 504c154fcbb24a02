# ---- The style that all figures share ----
reset
set encoding utf8

# Each terminal is scaled so that text is 9 pt and lines are equally heavy at the printed size.
font = 'Liberation Serif,9'
if (extension eq 'pdf') {
  set terminal pdfcairo enhanced font font fontscale 0.75 size width cm, height cm \
      linewidth 1.6 dashlength 1.3
  point = 0.55
}
if (extension eq 'svg') {
  # This terminal leaves a third too much room for text, and fontscale does not change the room.
  set terminal svg enhanced font 'Liberation Serif,7' fontscale 9./7 \
      size width*28.35, height*28.35 dynamic linewidth 0.8 dashlength 0.7 background 'white'
  point = 0.6
}
if (extension eq 'png') {
  set terminal pngcairo enhanced font font fontscale 2.25 size width*85, height*85 \
      linewidth 2.4 dashlength 1.5
  point = 1.9
}
set output name.'.'.extension

data(table) = name.'_'.table.'.dat'
has(table) = strstrt(series, ' '.table.' ') > 0
set datafile columnheaders

# Lines differ in lightness, dash and symbol, so that they can be told apart in grey.
set pointsize point
set linetype 1 linecolor '#000000' linewidth 1.3 dashtype solid pointtype 6
set linetype 2 linecolor '#c1272d' linewidth 1.3 dashtype (8,4) pointtype 4
set linetype 3 linecolor '#1f5fbf' linewidth 1.3 dashtype (2,3) pointtype 8
set linetype 4 linecolor '#e69f00' linewidth 1.3 dashtype (10,3,2,3) pointtype 12
set linetype 5 linecolor '#2e9e6b' linewidth 1.3 dashtype (4,3) pointtype 10
set linetype 6 linecolor '#56c4e9' linewidth 1.3 dashtype (16,4) pointtype 2
set linetype cycle 6

# The paper's scale: black for large grains, light orange for small ones.
set palette defined (0 '#000000', 0.8 '#ff9f65', 1 '#ffc77f')
set border linewidth 0.6
set tics scale 0.6
set key Left reverse samplen 2.5

# Symbols, in enhanced text.
italic(text) = '{/:Italic '.text.'}'
panel(letter) = '('.italic(letter).')'
Pe = italic('Pe')
c_s = italic('c_s')
I_d = italic('I_d')
x_L = italic('x').'/'.italic('L')
z_delta = italic('z').'/'.italic('δ')

# ---- This figure ----
