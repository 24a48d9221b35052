#!/usr/bin/env bash
# Estimates and plots the curves of docs/floors.md.
# Usage: floor-curves.sh [NAME...]. With no name it runs all; a later run goes on from an earlier one.
set -euo pipefail
mdschw=${MDSCHW:-$PWD/artifacts/mdschw}
work=${WORK:-artifacts/floor-curves}
docs=$PWD/docs
mkdir -p "$work"
cd "$work"

# name | code, decoder and levels | rounds | effort. The checks against counts get the default minute a level.
curves="\
md-sc-2           | md-sc-2 --decoder paper --ebn0 3.7,3.9,4.1,4.5             | 12 | 0.25
md-sc-2-improved  | md-sc-2-improved --decoder paper --ebn0 3.7,3.9,4.1,4.5    | 12 | 0.2
md-sc-2-low-floor | md-sc-2-low-floor --decoder paper --ebn0 3.7,3.9,4.1,4.5   | 12 | 0.2
md-sc-3           | md-sc-3 --decoder paper --ebn0 3.7,3.85,4.1                | 12 | 0.2
md-sc-3-improved  | md-sc-3-improved --decoder paper --ebn0 3.7,3.85,4.1       | 12 | 0.2
md-sc-11          | md-sc-11 --decoder paper --ebn0 3.94                       | 10 | 0.25
depth-5           | depth-5.toml --decoder paper --ebn0 3.94                   | 12 | 0.4
md-sc-7           | md-sc-7 --decoder paper --ebn0 4.5,5,6                     | 8  | 0.2
random            | random.toml --decoder paper --ebn0 4.5,5,6                 | 8  | 0.2
nand-4k-hard      | nand-4k --channel hard --rber 0.0067,0.0062,0.0058,0.0054  | 40 | 1
nand-4k-soft      | nand-4k --channel soft --rber 0.0151,0.0145,0.0139,0.0133  | 50 | 1
nand-16k-hard     | nand-16k --channel hard --rber 0.0075,0.007,0.0065,0.006   | 40 | 1
nand-16k-soft     | nand-16k --channel soft --rber 0.016,0.015,0.014,0.0133    | 70 | 1
check-md-sc-2     | md-sc-2 --decoder paper --ebn0 3.7
check-md-sc-7     | md-sc-7 --decoder paper --ebn0 5
check-window-sc   | sc-2 --ebn0 3.8
check-window-md   | md-sc-2 --ebn0 3.2
check-flash-hard  | flash-4k --channel hard --rber 0.0067,0.0063
check-flash-soft  | flash-4k --channel soft --rber 0.0151,0.0146
check-nand-4k     | nand-4k --channel hard --rber 0.0073
check-tanner-awgn | tanner.qc --ebn0 6.8
check-tanner-hard | tanner.qc --channel hard --rber 0.004,0.0023"

# The other counts that the checks need come from `make paper-curves` and `make flash-curves`.
counts="\
tanner-awgn | tanner.qc --ebn0 6.8
tanner-hard | tanner.qc --channel hard --rber 0.004,0.0023"

design() { [[ -f $1.toml ]] || "$mdschw" design "${@:2}" --out "$1.toml" >/dev/null; }

wanted=$*

# run COMMAND FILE-PREFIX TABLE OPTIONS...: runs the table's wanted rows.
# shellcheck disable=SC2086 # A row's options are several words.
run() {
  local name options rounds effort
  while IFS='|' read -r name options rounds effort; do
    name=${name// /}
    [[ -z $wanted || " $wanted " == *" $name "* ]] || continue
    "$mdschw" "$1" $options ${rounds:+--rounds $rounds --effort $effort} "${@:4}" \
      --threads "${CURVE_THREADS:-2}" --out "$2$name.csv" --resume </dev/null
    cp "$2$name.csv" "$docs/curves/"
  done <<<"$3"
}

design depth-5 sc-1 --chains 5 --depth 5 --density 18 --method vote
design random sc-6 --chains 3 --depth 2 --density 9 --method random

# Tanner's (155, 64) code: the shifts are 5^row 2^column modulo 31.
printf '5 3 31\n1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28\n' >tanner.qc

run floor floor- "$curves"
run simulate '' "$counts" --frame-errors 15 --frames 2e9

# plot IMAGE TITLE FILE=LABEL...: the files are in docs/curves.
plot() {
  local curve arguments=()
  for curve in "${@:3}"; do arguments+=("$docs/curves/${curve%%=*}.csv" --label "${curve#*=}"); done
  "$mdschw" plot "${arguments[@]}" --title "$2" --out "$docs/images/$1.svg" >/dev/null
}

plot floor-3-chains "Three chains, the paper's decoder" "md-sc-2=md-sc-2, counted" "floor-md-sc-2=md-sc-2" \
  floor-md-sc-2-improved=md-sc-2-improved floor-md-sc-2-low-floor=md-sc-2-low-floor
for code in nand-4k nand-16k; do
  plot "$code" "$code, whole pages of format 0" "$code-hard=hard, counted" "floor-$code-hard=hard" \
    "$code-soft=three reads, counted" "floor-$code-soft=three reads"
done
plot flash-pages "Failed pages at rate 0.89, counted" \
  "nand-4k-hard=nand-4k, one read" "nand-4k-soft=nand-4k, three reads" \
  "nand-16k-hard=nand-16k, one read" "nand-16k-soft=nand-16k, three reads"
