package bigprog

const dragonetPrelude = `type numbers = array of int
type cell = {value: int, next: cell}
var checksum := 1
var reported := 0
function scramble(value: int, factor: int): int = (value * factor + 12345) % 1000003
function report(result: int) = (
  checksum := scramble(checksum + result * result % 1000003, 31);
  reported := reported + 1;
  if reported % 100 = 0 then println(checksum)
)
`

// The twin includes no header, so that the C compiler reads no more than ours does.
const cPrelude = `typedef long long Int;
typedef struct cell { Int value; struct cell *next; } cell;
int printf(const char *, ...);
void *malloc(__SIZE_TYPE__);
__SIZE_TYPE__ strlen(const char *);
Int checksum = 1, reported = 0;
Int *new_numbers(Int size, Int initial) {
  Int *numbers = malloc(size * sizeof(Int));
  for (Int i = 0; i < size; i++) numbers[i] = initial;
  return numbers;
}
cell *new_cell(Int value, cell *next) {
  cell *c = malloc(sizeof(cell));
  c->value = value;
  c->next = next;
  return c;
}
Int scramble(Int value, Int factor) { return (value * factor + 12345) % 1000003; }
void report(Int result) {
  checksum = scramble(checksum + result * result % 1000003, 31);
  reported = reported + 1;
  if (reported % 100 == 0) printf("%lld\n", checksum);
}
`

// A routine computes an int from seed and limit, in both languages. Words that
// start with $ are blanks to fill. No int overflows, which C would not define.
type routine struct {
	name, comment, dragonet, c string
}

var routines = []routine{
	{
		"sort_$nouns", "Sorts the $nouns by insertion, and returns their median.",
		`  let var $items := numbers[limit] of 0 in
    for $i := 0 to limit - 1 do
      let var pending := scramble(seed + $i, $factor) % $modulus var hole := $i in
        while hole > 0 & $items[hole - 1] > pending do (
          $items[hole] := $items[hole - 1];
          hole := hole - 1
        );
        $items[hole] := pending
      end;
    $items[limit / 2] + $items[0] * $small
  end`,
		`  Int *$items = new_numbers(limit, 0);
  for (Int $i = 0; $i <= limit - 1; $i++) {
    Int pending = scramble(seed + $i, $factor) % $modulus, hole = $i;
    while (hole > 0 && $items[hole - 1] > pending) {
      $items[hole] = $items[hole - 1];
      hole = hole - 1;
    }
    $items[hole] = pending;
  }
  RESULT $items[limit / 2] + $items[0] * $small;`,
	},
	{
		"classify_$nouns", "Scores each $noun by the band that it falls in.",
		`  let var $total := 0 var current := seed in
    for $i := 1 to limit do (
      current := scramble(current, $factor);
      if current % $small = 0 & current > $modulus then $total := $total + $i * $small
      else if current < $modulus | $i = limit then $total := $total - current / $factor
      else $total := ($total * $small + current) % $modulus
    );
    if $total < 0 then -$total else $total
  end`,
		`  Int $total = 0, current = seed;
  for (Int $i = 1; $i <= limit; $i++) {
    current = scramble(current, $factor);
    if (current % $small == 0 && current > $modulus) $total = $total + $i * $small;
    else if (current < $modulus || $i == limit) $total = $total - current / $factor;
    else $total = ($total * $small + current) % $modulus;
  }
  RESULT $total < 0 ? -$total : $total;`,
	},
	{
		"walk_$nouns", "Builds a list of $nouns, and sums it up to a marker.",
		`  let var first_$noun: cell := nil var $total := 0 in
    for $i := 1 to limit do
      first_$noun := cell {value = scramble(seed + $i, $factor), next = first_$noun};
    while first_$noun <> nil do (
      if first_$noun.value % $factor = $small then break;
      $total := ($total + first_$noun.value) % $modulus;
      first_$noun := first_$noun.next
    );
    $total
  end`,
		`  cell *first_$noun = 0; Int $total = 0;
  for (Int $i = 1; $i <= limit; $i++)
    first_$noun = new_cell(scramble(seed + $i, $factor), first_$noun);
  while (first_$noun != 0) {
    if (first_$noun->value % $factor == $small) break;
    $total = ($total + first_$noun->value) % $modulus;
    first_$noun = first_$noun->next;
  }
  RESULT $total;`,
	},
	{
		"search_$nouns", "Finds where a $noun belongs in a rising table.",
		`  let var $items := numbers[limit] of 0
      var low := 0
      var high := limit in
    for $i := 1 to limit - 1 do
      $items[$i] := $items[$i - 1] + scramble(seed, $i) % $factor;
    while low < high do
      let var middle := low + (high - low) / 2 in
        if $items[middle] < seed % ($factor * $small) then low := middle + 1
        else high := middle
      end;
    low * $factor + $items[limit - 1]
  end`,
		`  Int *$items = new_numbers(limit, 0), low = 0, high = limit;
  for (Int $i = 1; $i <= limit - 1; $i++)
    $items[$i] = $items[$i - 1] + scramble(seed, $i) % $factor;
  while (low < high) {
    Int middle = low + (high - low) / 2;
    if ($items[middle] < seed % ($factor * $small)) low = middle + 1;
    else high = middle;
  }
  RESULT low * $factor + $items[limit - 1];`,
	},
	{
		"hash_$noun", "Hashes the heading of one $noun, without its spaces.",
		`  let
    var heading := "$noun $modulus of batch $factor, checked and filed"
    var $total := seed % $modulus + limit
  in
    for $i := 0 to size(heading) - 1 do
      let var letter := ord(substring(heading, $i, 1)) in
        if letter <> 32 then $total := ($total * $factor + letter) % $modulus
      end;
    $total
  end`,
		`  const char *heading = "$noun $modulus of batch $factor, checked and filed";
  Int $total = seed % $modulus + limit;
  for (Int $i = 0; $i <= (Int)strlen(heading) - 1; $i++) {
    Int letter = heading[$i];
    if (letter != 32) $total = ($total * $factor + letter) % $modulus;
  }
  RESULT $total;`,
	},
	{
		// Its products are exact, so it does not matter whether C fuses them with sums.
		"smooth_$nouns", "Follows a moving average of the $nouns, and its peak.",
		`  let var average := $factor.5 var highest_average := 0.0
      var $total := 0 in
    for $i := 1 to limit do (
      average := average * 0.5 + scramble(seed + $i, $factor) % $modulus * 0.25;
      if average > highest_average then (
        highest_average := average;
        $total := $total + $i
      )
    );
    trunc(highest_average - average / $small.0) + $total
  end`,
		`  double average = $factor.5, highest_average = 0.0; Int $total = 0;
  for (Int $i = 1; $i <= limit; $i++) {
    average = average * 0.5 + scramble(seed + $i, $factor) % $modulus * 0.25;
    if (average > highest_average) {
      highest_average = average;
      $total = $total + $i;
    }
  }
  RESULT (Int)(highest_average - average / $small.0) + $total;`,
	},
}
