if (!exists('to_stdout')) set output name . '.svg'
data = name . '.dat'
set encoding utf8
set terminal svg size width, height dynamic noenhanced font 'sans-serif,12' background rgb 'white'

# Open shapes let one series show through another.
colours = '#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #333333 #882255 #999933 #999999'
shapes = '6 2 4 12 14'
do for [k=1:10] {
  set linetype k linecolor rgb word(colours, k) linewidth 1.4
  set linetype k pointtype int(word(shapes, (k - 1) % 5 + 1)) pointsize 0.7
}
set linetype cycle 10
set style line 11 pointtype 8 pointsize 1.4 linecolor rgb 'black' linewidth 1  # Marks a lower bound.

set border 3 linecolor rgb '#555555'
set tics nomirror out scale 0.5, 0
set ytics offset -0.4, 0
set grid ytics linetype 1 linewidth 0.5 linecolor rgb '#dddddd'
set key outside right top Left reverse samplen 1.5
set multiplot layout rows, columns title heading font ',14'
