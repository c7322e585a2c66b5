#!/bin/sh
# Draws the pictures of the README and the manual. Usage: examples/draw.sh FOLDER, with agnesi on the PATH.
set -eu
here=$(dirname "$0")
out=${1:?name a folder for the pictures}
mkdir -p "$out/gallery"

agnesi arrange "$here/cubics.txt" --fill all --view -4,4,-2.6,3 --svg "$out/cubics.svg"
agnesi arrange "$here/mixed.txt" --pixels 440 --svg "$out/mixed.svg"
agnesi arrange "$here/projective.txt" --projective --fill all --pixels 440 --svg "$out/disc.svg"
agnesi region "$here/regions.txt" 'plate - (hole | slot)' --pixels 440 --svg "$out/plate.svg"
agnesi curve '-x^3 + x^2*y + x*y + y^2' --pixels 440 --svg "$out/loop.svg"
agnesi family 'x^3 + y^3 + 1 = 3*t*x*y' --param t --pixels 220 --svg "$out/hesse.svg"
agnesi family 'y^2 = x^3 + a*x + b' --param a --param b --view -4,2,-3,3 --pixels 180 --svg "$out/weierstrass.svg"
agnesi arrange "$here/chebyshev.txt" --fill all --pixels 260 --hide axes,legend,vertices,insets --svg "$out/chebyshev.svg"
for scene in "$here"/gallery/*.txt; do
  agnesi arrange "$scene" --fill all --pixels 220 --hide axes,legend \
    --svg "$out/gallery/$(basename "$scene" .txt).svg"
done
