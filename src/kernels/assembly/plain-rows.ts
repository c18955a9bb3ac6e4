// The scanner of ../../data/read/delimited/plain-rows.ts, which lays out the memory.
// biome-ignore-all lint/correctness/noPrecisionLoss: these integers have 64 bits

const LINE_END = 0x0a;
const QUOTE = 0x22;
const MINUS = 0x2d;
const ZERO = 0x30;
/** Up to so many digits, a number and its power of ten are exact, so their quotient is correctly rounded. */
const MOST_DIGITS = 15;
const POWERS = memory.data<i64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000,
  100000000000, 1000000000000, 10000000000000, 100000000000000, 1000000000000000,
]);

/** What a column has met. */
const UNUSUAL = 1;
const PADDED = 2;

/** Where the host's own memory may begin. */
export const free: usize = __heap_base;

/** Eight bytes, each less the code of 0. */
function wordAt(at: usize): u64 {
  return load<u64>(at) ^ 0x3030303030303030;
}

/** How many digits a word begins with. It takes no branch, since lengths cannot be foreseen. */
function digitsIn(word: u64): i32 {
  return i32(ctz(((word + 0x7676767676767676) | word) & 0x8080808080808080)) >> 3;
}

/** `number`, continued by the first digits of a word. They are joined in twos, fours and eights. */
function continued(number: i64, word: u64, digits: i32): i64 {
  const half = u64(32 - 4 * digits);
  let own = (word << half) << half;
  own = (own * 10 + (own >> 8)) & 0x00ff00ff00ff00ff;
  own = (own * 100 + (own >> 16)) & 0x0000ffff0000ffff;
  own = (own * 10000 + (own >> 32)) & 0xffffffff;
  return number * load<i64>(POWERS + 8 * digits) + i64(own);
}

/**
 * Reads up to `room` plain rows from `at` to `end`, which follows a line end, and returns how many.
 * `values` and `paddings` have `room` places for each column; a cell that is no plain number is NaN.
 * `ends` gets the address of each cell's end, row by row, and `met` a byte for each column.
 */
export function scan(
  at: usize,
  end: usize,
  width: i32,
  between: i32,
  mark: i32,
  room: i32,
  values: usize,
  paddings: usize,
  ends: usize,
  met: usize,
): i32 {
  let row = 0;
  for (; row < room && at < end; row++) {
    for (let j = 0; j < width; j++) {
      const isNegative = load<u8>(at) === MINUS;
      at += usize(isNegative);
      const first = at;
      let number: i64 = 0;
      let run: i32;
      do {
        const word = wordAt(at);
        run = digitsIn(word);
        number = continued(number, word, run);
        at += run;
      } while (run === 8);
      const wholeDigits = i32(at - first);
      let decimals = 0;
      if (i32(load<u8>(at)) === mark && mark !== between) {
        at++;
        do {
          const word = wordAt(at);
          run = digitsIn(word);
          number = continued(number, word, run);
          at += run;
          decimals += run;
        } while (run === 8);
      }
      const digits = wholeDigits + decimals;
      let isNumber = digits > 0;
      let code = i32(load<u8>(at));
      for (; code !== between && code !== LINE_END; code = i32(load<u8>(++at))) {
        if (code === QUOTE) return row;
        isNumber = false;
      }
      if ((code === LINE_END) !== (j === width - 1) || (j === 0 && !isNumber)) return row;

      let value = NaN;
      let padding = 0;
      if (isNumber && digits <= MOST_DIGITS) {
        const size = f64(number) / f64(load<i64>(POWERS + 8 * decimals));
        value = select(-size, size, isNegative);
        let zeros = 0;
        while (load<u8>(first + zeros) === ZERO && zeros < wholeDigits - 1) zeros++;
        // As `paddingOf` in ../../data/written.ts.
        const isPadded = zeros | i32(load<u8>(at - 1) === ZERO && decimals > 0);
        padding = select((zeros << 4) | decimals, 0, isPadded);
        store<u8>(met + j, load<u8>(met + j) | select(PADDED, 0, isPadded));
      } else store<u8>(met + j, load<u8>(met + j) | UNUSUAL);
      store<f64>(values + 8 * (j * room + row), value);
      store<u8>(paddings + j * room + row, padding);
      store<u32>(ends + 4 * (row * width + j), at++);
    }
  }
  return row;
}
