#!/usr/bin/env bash
# Compiles what each command's --tikz writes, and reads the labels back from the PDF: tests/checks/tikz.sh BUILD [PDF]
set -euo pipefail
agnesi=$(realpath "$1/agnesi") root=$(realpath "$(dirname "$0")/../..") kept=$(realpath -m "${2:-/dev/null}")
cd "$(mktemp -d)"
trap 'rm -r "$PWD"' EXIT

cat >labels.txt <<'SCENE'
"\input{x} 50% a_b #1 &^~": y^2=x^3-x
"é α ą 曲": \frac{1}{2}x² + y^(1+1) <= 1.5e1
x^2^1 = 2^-1*y
SCENE
{
  "$agnesi" arrange labels.txt --title '<b> --' --fill all --tikz 1.tex
  "$agnesi" arrange "$root/examples/mixed.txt" --tikz 2.tex
  "$agnesi" curve '-x^3 + x^2*y + x*y + y^2' --tikz 3.tex
  "$agnesi" pair 'y^2 = x^3 - x + 1' '2*y = 2 - x' --tikz 4.tex
  "$agnesi" locate labels.txt 0 1 --view '0,1e-30,1,1+1e-30' --pixels 300 --tikz 5.tex
  "$agnesi" region "$root/examples/regions.txt" '*' --tikz 6.tex
  printf 'circle(0, 0, 1)\ncircle(2, 0, 1)\n' | "$agnesi" perturb - --tikz 7.tex
  "$agnesi" census --degree 2 --curves 2 --samples 200 --top 12 --tikz 8.tex
  "$agnesi" family 'circle(0, 0, sqrt(3))' 'x + y = t' --param t --projective --tikz 9.tex
  "$agnesi" family 'y^2 = x^3 + a*x + b' --param a --param b --tikz a.tex
} >/dev/null
{
  printf '%s\n' '\documentclass{article}\usepackage{tikz}\parindent0pt\begin{document}'
  printf '\\input{%s}\\par\n' ?.tex
  printf '%s\n' '\end{document}'
} >all.tex
pdflatex -halt-on-error -interaction=batchmode -no-shell-escape all.tex >/dev/null || { tail -30 all.log; exit 1; }
cp all.pdf "$kept"
if grep -e 'Missing character' -e Overfull all.log; then exit 1; fi
pdftotext all.pdf
for words in 'input{x} 50%' '<b>' '[U+66F2]' crunode 'Type 12' touch; do
  grep -qF "$words" all.txt || { echo "the PDF lacks $words"; exit 1; }
done
echo "$(ls ?.tex | wc -l) TikZ pictures compile"
