// Decompresses zlib data (RFC 1950 and 1951). The browser's DecompressionStream answers only after the page has loaded,
// which is too late for a print or a screenshot.

const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const END_OF_BLOCK = 256;

/**
 * For each pattern of `width` bits, 16 times the symbol whose code it starts with, plus the length of that code.
 * @typedef {{width: number, entries: Uint16Array}} HuffmanTable
 */

/**
 * @param {number[]} lengths of each symbol's code, or 0 if it has none
 * @returns {HuffmanTable}
 */
function huffmanTable(lengths) {
  const width = Math.max(1, ...lengths);
  const entries = new Uint16Array(1 << width);
  for (let length = 1, code = 0; length <= width; length++, code <<= 1) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (let i = reversed; i < entries.length; i += 1 << length) entries[i] = 16 * symbol + length;
    }
  }
  return { width, entries };
}

class Inflater {
  /** @param {Uint8Array} input */
  constructor(input) {
    this.input = input;
    /** In bits. It starts behind zlib's header. */
    this.position = 16;
    this.output = new Uint8Array(4 * input.length);
    this.size = 0;
  }

  inflate() {
    for (let isLast = false; !isLast; ) {
      isLast = this.take(1) === 1;
      const kind = this.take(2);
      if (kind === 0) this.readStoredBlock();
      else this.readCodedBlock(kind === 1 ? Inflater.fixedLengths() : this.readLengths());
    }
    return this.output.subarray(0, this.size);
  }

  /** @param {number} count at most 16 */
  peek(count) {
    const at = this.position >> 3;
    if (at >= this.input.length) throw new Error("the page's data is cut off");
    const bits = this.input[at] | (this.input[at + 1] << 8) | (this.input[at + 2] << 16);
    return (bits >> (this.position & 7)) & ((1 << count) - 1);
  }

  /** @param {number} count */
  take(count) {
    const bits = this.peek(count);
    this.position += count;
    return bits;
  }

  /** @param {HuffmanTable} table */
  symbol(table) {
    const entry = table.entries[this.peek(table.width)];
    if (entry === 0) throw new Error("the page's data is damaged");
    this.position += entry & 15;
    return entry >> 4;
  }

  /** @param {number} byte */
  put(byte) {
    if (this.size === this.output.length) {
      const larger = new Uint8Array(2 * this.size);
      larger.set(this.output);
      this.output = larger;
    }
    this.output[this.size++] = byte;
  }

  readStoredBlock() {
    this.position = (this.position + 7) & ~7;
    const size = this.take(16);
    this.position += 16;
    for (let i = 0; i < size; i++) this.put(this.take(8));
  }

  /** The code lengths of literals and of distances. */
  static fixedLengths() {
    return [Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280), Array(30).fill(5)];
  }

  readLengths() {
    const literalCount = 257 + this.take(5);
    const count = literalCount + 1 + this.take(5);
    const ownLengths = CODE_LENGTH_ORDER.map(() => 0);
    for (const symbol of CODE_LENGTH_ORDER.slice(0, 4 + this.take(4))) ownLengths[symbol] = this.take(3);
    const table = huffmanTable(ownLengths);
    /** @type {number[]} */
    const lengths = [];
    while (lengths.length < count) {
      const symbol = this.symbol(table);
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...Array(3 + this.take(2)).fill(lengths[lengths.length - 1]));
      else lengths.push(...Array(symbol === 17 ? 3 + this.take(3) : 11 + this.take(7)).fill(0));
    }
    return [lengths.slice(0, literalCount), lengths.slice(literalCount)];
  }

  /** @param {number[][]} lengths */
  readCodedBlock(lengths) {
    const [literals, distances] = lengths.map(huffmanTable);
    for (let symbol = this.symbol(literals); symbol !== END_OF_BLOCK; symbol = this.symbol(literals)) {
      if (symbol < END_OF_BLOCK) {
        this.put(symbol);
      } else {
        const length = symbol === 285 ? 258 : 3 + this.widen(symbol - 257, 4);
        const distance = 1 + this.widen(this.symbol(distances), 2);
        for (let i = 0; i < length; i++) this.put(this.output[this.size - distance]);
      }
    }
  }

  /**
   * Lengths and distances are coded like floats: each further group of codes takes one more extra bit.
   * @type {(code: number, groupSize: number) => number}
   */
  widen(code, groupSize) {
    const extraBits = Math.floor(code / groupSize) - 1;
    return extraBits < 1 ? code : ((groupSize + (code % groupSize)) << extraBits) + this.take(extraBits);
  }
}
