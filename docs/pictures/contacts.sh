#!/bin/sh
# Draws the pictures of contacts.md, files.md and the README: sh docs/pictures/contacts.sh [PROGRAM]
set -eu
inlay=${1:-target/release/inlay}
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# polar X Y RADIUS PETAL: a closed curve of five petals, which is a circle if PETAL is 0.
polar() {
    awk -v x="$1" -v y="$2" -v r="$3" -v p="$4" 'BEGIN { for (k = 0; k <= 120; k++) {
        t = 6.283185307179586 * (k % 120) / 120; s = r + p * cos(5 * t)
        printf "%.15g %.15g\n", x + s * cos(t), y + s * sin(t) } }'
}

# path X Y X Y ...: a polyline.
path() { printf '%s %s\n' "$@"; }

# draw NAME TITLE MESH ARGUMENT...
draw() {
    name=$1 title=$2 mesh=$3
    shift 3
    "$inlay" insert "$work/$mesh.msh" "$@" --quiet --panels after --colour-by change --picture-width 300 \
        --title "$title" -o "$here/contact_$name.svg"
}

a=$work/a.xy b=$work/b.xy c=$work/c.xy
"$inlay" generate --quiet --rectangle 0,0,1,1 --size 0.125 -o "$work/plain.msh"
"$inlay" generate --quiet --rectangle 0,0,1,1 --size 0.125 --pattern cartesian -o "$work/grid.msh"
"$inlay" generate --quiet --rectangle 0,0,1,1 --size 0.045 -o "$work/fine.msh"

polar 0.5 0.5 0.29 0.07 >"$a"
"$inlay" insert "$work/fine.msh" "$a" --quiet --picture-width 900 -o "$here/flower.svg"

path 0 0.5 0.5 0.5 1 1 >"$a"
draw along "Along edges" grid "$a" --curve-shape polyline
polar 0.5 0.5 0.6 0 >"$a"
draw clipped "Leaving and returning" plain "$a"
polar 0.5 0.3 0.3 0 >"$a"
draw tangent "Tangent to a wall" plain "$a"
polar 0.5 0.33 0.3 0 >"$a"
draw gap "A narrow gap" plain "$a"
polar 0.37 0.5 0.25 0 >"$a"
polar 0.63 0.5 0.25 0 >"$b"
draw crossing "Crossing curves" plain "$a" "$b"
path 0 0.4 1 0.45 >"$a"
path 0.4 0.42 0.4 1 >"$b"
path 0.4 0.42 0.7 0.1 >"$c"
draw junction "Ends on a curve" plain "$a" "$b" "$c"
path 0.9 0.6 0.15 0.5 0.9 0.42 >"$a"
draw tip "A sharp tip" plain "$a" --curve-shape polyline --closed no
polar 0.5 0.5 0.03 0 >"$a"
draw loop "A small loop" plain "$a"
path 0.2 0.7 0.3 0 0.7 0 0.8 0.7 >"$a"
draw shared "Along a wall" plain "$a" --curve-shape polyline --closed no

"$inlay" generate --quiet --rectangle 0,0,2,1 --size 0.1 -o "$work/wide.msh"
"$inlay" insert "$work/wide.msh" "$here/../../tests/samples/wave.csv" --quiet --picture-width 900 \
    -o "$here/before_and_after.svg"
