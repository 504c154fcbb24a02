# ---- The style that all figures share ----
reset
set encoding utf8
if (extension eq 'tex') { unset minussign } else { set minussign }

# Each terminal is scaled so that text and lines are equally large at the printed size.
font = 'Liberation Serif,9'
zoom = text_size/9
narrow = width < 1.33*text_size  # as one column of a journal is
point = 0.55*zoom
if (extension eq 'pdf') {
  set terminal pdfcairo enhanced font font fontscale 0.75*zoom size width cm, height cm \
      linewidth 1.6*zoom dashlength 1.3
}
if (extension eq 'eps') {
  set terminal epscairo enhanced font font fontscale 0.75*zoom size width cm, height cm \
      linewidth 1.6*zoom dashlength 1.3
}
if (extension eq 'tex') {
  set terminal cairolatex pdf font ',9' fontscale 0.75*zoom size width cm, height cm \
      linewidth 1.6*zoom dashlength 1.3 header sprintf('\fontsize{%g}{%g}\selectfont', text_size, text_size)
}
if (extension eq 'svg') {
  # This terminal leaves a third too much room for text, and fontscale does not change the room.
  set terminal svg enhanced font sprintf('Liberation Serif,%g', 7*zoom) fontscale 9./7 \
      size width*28.35, height*28.35 dynamic linewidth 0.8*zoom dashlength 0.7 background 'white'
  point = 0.6*zoom
}
if (extension eq 'png') {
  set terminal pngcairo enhanced font font fontscale dpi/96.*zoom size int(width*dpi/2.54), int(height*dpi/2.54) \
      linewidth dpi/90.*zoom dashlength 1.5
  point = dpi/114.*zoom
}
if (extension eq 'gif') {
  font = sprintf('Liberation Serif,%g', 1.5*text_size)
  set terminal gif animate delay 12 enhanced font font size int(width*57), int(height*57)
}
tex = extension eq 'tex'
set output name.(tex ? '-latex.' : '.').extension

data(table) = name.'_'.table.'.dat'
has(table) = strstrt(series, ' '.table.' ') > 0
set datafile columnheaders
# A series that may be absent is plotted as `optional(NAME) ... title title_of(NAME, 'text')`.
set print $nothing; print 'x c error'; print 'NaN NaN NaN'; unset print
optional(table) = has(table) ? data(table) : '$nothing'
title_of(table, text) = has(table) ? text : ''

# Lines differ in lightness, dash and symbol, so that they can be told apart in grey.
set pointsize point
set linetype 1 linecolor '#000000' linewidth 1.3 dashtype solid pointtype 6
set linetype 2 linecolor '#c1272d' linewidth 1.3 dashtype (8,4) pointtype 4
set linetype 3 linecolor '#1f5fbf' linewidth 1.3 dashtype (2,3) pointtype 8
set linetype 4 linecolor '#e69f00' linewidth 1.3 dashtype (10,3,2,3) pointtype 12
set linetype 5 linecolor '#6fc49a' linewidth 2.2 dashtype solid pointtype 10
set linetype 6 linecolor '#2fa8d5' linewidth 1.3 dashtype (16,4) pointtype 2
set linetype cycle 6

# The paper's scale: black for large grains, light orange for small ones.
set palette defined (0 '#000000', 0.8 '#ff9f65', 1 '#ffc77f')
set border linewidth 0.6
set tics scale 0.6
set errorbars 0
set pointintervalbox 0
set key Left reverse samplen 2.5

# `eval across(i, n, left, gap, right)` places the ith of n panels side by side. The margins and the
# gaps are in heights of the text, so that labels keep their room at any width.
em = text_size/28.35/width
across(i, n, left, gap, right) = (panel_width = (1 - (left + (n - 1)*gap + right)*em)/n, \
    panel_left = left*em + (i - 1)*(panel_width + gap*em), \
    sprintf('set lmargin at screen %f; set rmargin at screen %f', panel_left, panel_left + panel_width))
# `eval place(i, n, left, gap, right, below)` sets all four margins, with `below` text heights under
# each panel. In a figure that is `stacked`, the panels stand one above another.
line_height = em*width/height
place(i, n, left, gap, right, below) = (panel_top = (1 - banner)*(1 - (stacked ? (i - 1.)/n : 0)) - 1.8*line_height, \
    panel_bottom = (1 - banner)*(stacked ? 1 - 1.*i/n : 0) + below*line_height, \
    (stacked ? across(1, 1, left, 0, right) : across(i, n, left, gap, right)) \
    .sprintf('; set tmargin at screen %f; set bmargin at screen %f', panel_top, panel_bottom))
# A figure of a user's own model says so across its top, in the height `banner`.
banner = exists('own_model') ? 2.8*line_height : 0
if (banner > 0) {
  set label 97 "Not the paper's model" at screen 0.5, 1 - 0.8*line_height center textcolor '#c1272d'
  set label 98 own_model at screen 0.5, 1 - 2*line_height center \
      font sprintf(',%g', (extension eq 'svg' ? 7*zoom : 9)*(0.48*em*strlen(own_model) > 1 ? 1/(0.48*em*strlen(own_model)) : 1))
}
x_step = narrow ? 0.5 : 0.2  # between the ticks of x/L
# The top of the axis of c in a panel that takes `share` of the page's height. Overlays are named
# above c = 1, in `user_rows` lines that no curve can reach.
top_of_c(share) = (user_line = 1.15*line_height/share, user_rows > 0 ? 1.05/(1 - (user_rows + 0.4)*user_line) : 1.02)
overlay(u) = here.(u > 1 ? ''.u : '')
user_label(u) = exists('label_'.overlay(u)) ? value('label_'.overlay(u)) : ''
array user_colour = ['#7b3294', '#8c510a', '#e7298a', '#008837']
# Where an entry of that key starts, if it is to end at the panel's right edge. A letter is about half an em wide.
key_start(text) = (key_width = ((tex ? 0.5 : 0.45)*strlen(text) + 0.8)*em/panel_width, key_width < 0.75 ? 1 - key_width : 0.25)

# `eval widen(file, column)` widens `least` and `most` to a column's positive values, before an axis is logarithmic.
widen(file, col) = sprintf("stats [*:*] [*:*] '%s' using (column(%d) > 0 ? column(%d) : NaN) nooutput; ", file, col, col) \
    ."least = STATS_min < least ? STATS_min : least; most = STATS_max > most ? STATS_max : most"
# `eval log_axis('y', low, high)` makes an axis logarithmic, with at least two labels. It lists the ticks, since on a short axis
# gnuplot 6.0.4 and 6.0.5 space their own evenly, and would label them all as powers of ten.
log_axis(axis, low, high) = (short = floor(log10(high) + 1e-9) <= ceil(log10(low) - 1e-9), \
    from = short ? floor(log10(low*0.999)) : log10(low), to = short ? ceil(log10(high*1.001)) : log10(high), skip = int((to - from)/8) + 1, \
    sprintf("set logscale %s; set %srange [%g:%g]; set %stics ('' 1e99); ", axis, axis, 10.**from/1.001, 10.**to*1.001, axis) \
    .sprintf("set for [tick = %d:%d:%d] %stics add (10.**tick); ", skip*ceil(from/skip - 1e-9), floor(to + 1e-9), skip, axis) \
    .(skip > 1 ? '' : sprintf("set for [tick = %d:%d] for [digit = 2:9] %stics add ('' digit*10.**tick 1)", floor(from), floor(to), axis)))
# `eval colour_bar(bottom, top)` shows the scale of c_s, in a right margin of 5.
colour_bar(bottom, top) = sprintf('set colorbox user origin %f, %f size %f, %f; set label 99 c_s at screen %f, %f center', \
    1 - 4*em, bottom, 0.8*em, top - bottom, 1 - 3.6*em, top + 0.9*em*width/height)
set cbrange [0:1]
set cbtics 0.25 offset -0.5, 0

# Symbols, in LaTeX or in gnuplot's enhanced text.
italic(text) = tex ? '$'.text.'$' : '{/:Italic '.text.'}'
symbol(latex, plain) = tex ? '$'.latex.'$' : plain
panel(letter) = '('.italic(letter).')'
Lambda = symbol('\Lambda', 'Λ')
Pe = symbol('\mathit{Pe}', italic('Pe'))
alpha = symbol('\alpha', italic('α'))
delta = symbol('\delta', italic('δ'))
# A browser centres a combining dot. With cairo it lands beside the letter, so there it is overprinted.
shear_rate = symbol('\dot\gamma', extension eq 'svg' ? italic('γ̇') : '~{/:Italic γ}{0.9.}')
minus = symbol('-', '−')
squared = symbol('^2', '^2')
power_of_ten = symbol('10^{%T}', '10^{%T}')
c_s = italic('c_s')
I_d = italic('I_d')
# `eval read_case(i)` sets the text `groups` to the Λ and Pe in row i of the series "cases", from 1, to two digits.
rounded(value) = sprintf(value >= 10 ? '%.0f' : '%.2g', value)
read_case(i) = sprintf("do for [col = 1:2] { stats [*:*] [*:*] data('cases') every ::%d::%d using col name 'CASE'.col nooutput }", \
    i - 1, i - 1)."; groups = Lambda.' = '.rounded(CASE1_min).', '.Pe.' = '.rounded(CASE2_min)"
x_L = italic('x').'/'.italic('L')
z_delta = italic('z').'/'.delta

# ---- This figure ----
