// The C API of tebak.h, on the WebAssembly build. Sizes and offsets are those of a 32-bit target.

const SIZE = { page: 65536, lm: 1376, keyboard: 128, options: 28, tagger: 640, suggestion: 280, word: 256, learnt: 65536, scratch: 32768 };
/** A text is cut to its last so many bytes, or for the tagger its first. */
const MAX_TEXT = 4096;
const MAX_WORDS = 256;
const MAX_TAPS = 32;
const MAX_POINTS = 4096;
/** TEBAK_EMOJI and TEBAK_SWIPE. */
const [EMOJI, SWIPE] = [3, 4];
/** The width and the height of a key of a built-in layout. */
export const KEY = 100;
export const NO_TAP = -32768;

/** @typedef {{ text: string, replaces: number, isSafe: boolean, isEmoji: boolean, needsSpace: boolean }} Suggestion */
/** @typedef {[x: number, y: number, ms: number]} Point */
/** @typedef {[x: number, y: number]} Tap */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Library {
  /** @param {BufferSource} module */
  static async load(module) {
    return new Library((await WebAssembly.instantiate(module)).instance.exports);
  }

  /** @param {WebAssembly.Exports} exports */
  constructor(exports) {
    this.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.c = /** @type {Record<string, (...numbers: number[]) => number>} */ (exports);
    this.text = this.reserve(SIZE.page);
    this.taps = this.text + MAX_TEXT;
    this.counts = this.taps + 4 * MAX_TAPS;
    this.out = this.counts + 8;
    this.scratch = this.reserve(SIZE.scratch + 8 * MAX_POINTS);
    this.points = this.scratch + SIZE.scratch;
  }

  /** The library has no heap, so new pages are the caller's. @param {number} size */
  reserve(size) {
    return this.memory.grow(Math.ceil(size / SIZE.page)) * SIZE.page;
  }

  /** @param {string} name @param {...number} numbers */
  call(name, ...numbers) {
    const status = this.c[name](...numbers);
    if (status === 0) return;
    const message = this.bytes(this.c.tebak_status_message(status), SIZE.word);
    throw new Error(`${name}: ${decoder.decode(message.subarray(0, message.indexOf(0)))}`);
  }

  /** @param {number} at @param {number} length */
  bytes(at, length) {
    return new Uint8Array(this.memory.buffer, at, length);
  }

  /** @param {number} at @param {number} length */
  string(at, length) {
    return decoder.decode(this.bytes(at, length));
  }

  /** @param {number} at */
  number(at) {
    return new DataView(this.memory.buffer).getUint32(at, true);
  }

  /** Puts as much of a text as fits at `this.text`, and gives its length. @param {string} text */
  write(text) {
    return encoder.encodeInto(text, this.bytes(this.text, MAX_TEXT)).written;
  }

  /** Copies a blob in, and gives the open struct. @param {"lm" | "tagger"} kind @param {ArrayBuffer} blob */
  open(kind, blob) {
    const struct = this.reserve(SIZE[kind] + blob.byteLength);
    const at = struct + SIZE[kind];
    this.bytes(at, blob.byteLength).set(new Uint8Array(blob));
    this.call("tebak_verify", at, blob.byteLength);
    this.call(`tebak_${kind}_open`, struct, at, blob.byteLength);
    return struct;
  }
}

export class Keyboard {
  /** @param {Library} library @param {number[]} models */
  constructor(library, models) {
    this.library = library;
    this.struct = library.reserve(SIZE.keyboard + SIZE.learnt);
    new Uint32Array(library.memory.buffer, library.out).set(models);
    library.call("tebak_keyboard_open", this.struct, library.out, models.length, this.struct + SIZE.keyboard, SIZE.learnt);
    // A tebak_keyboard_options with its size, offer_emoji and the layout of the first model.
    library.bytes(library.out, SIZE.options).fill(0).fill(SIZE.options, 0, 1).fill(1, 24, 25);
    library.call("tebak_layout_of_model", models[0], library.out);
    library.call("tebak_keyboard_configure", this.struct, library.out);
    /** The letters of that layout, in its three rows. @type {string[][]} */
    this.rows = [[], [], []];
    for (let at = library.number(library.out + 4), left = library.number(library.out + 8); left > 0; left--, at += 8) {
      const y = library.number(at + 4) >> 16;
      this.rows[Math.floor(y / KEY)].push(String.fromCodePoint(library.number(at)));
    }
  }

  /** @param {string} before */
  #write(before) {
    return this.library.write(before.slice(-MAX_TEXT / 4));
  }

  /** @param {string} before @param {Tap[]} taps @returns {Suggestion[]} */
  suggest(before, taps) {
    const { library } = this;
    const [length, lastTaps] = [this.#write(before), taps.slice(-MAX_TAPS)];
    new Int16Array(library.memory.buffer, library.taps).set(lastTaps.flat());
    library.call("tebak_keyboard_suggest", this.struct, library.text, length, library.taps, lastTaps.length, library.out, 3, library.counts);
    return this.#strip(length);
  }

  /** The words of a trace, or none if it never left its key. @param {string} before @param {Point[]} points @param {boolean} isMoving */
  swipe(before, points, isMoving) {
    const { library } = this;
    const [length, view] = [this.#write(before), new DataView(library.memory.buffer, library.points)];
    const count = Math.min(points.length, MAX_POINTS);
    points.slice(0, count).forEach(([x, y, ms], at) => {
      view.setInt16(8 * at, x, true);
      view.setInt16(8 * at + 2, y, true);
      view.setUint32(8 * at + 4, ms, true);
    });
    library.call("tebak_keyboard_swipe", this.struct, library.text, length, library.points, count, +isMoving, library.scratch, SIZE.scratch, library.out, 3, library.counts);
    return library.bytes(library.out + 16, 1)[0] === SWIPE ? this.#strip(length) : [];
  }

  /** What the last call left, for a text of so many bytes. @param {number} length @returns {Suggestion[]} */
  #strip(length) {
    const { library } = this;
    return Array.from({ length: library.number(library.counts) }, (_, place) => {
      const at = library.out + place * SIZE.suggestion;
      const [from, [kind, isSafe, , needsSpace]] = [library.number(at + 8), library.bytes(at + 16, 4)];
      return {
        text: library.string(at + 24, library.number(at + 12)),
        replaces: library.string(library.text + from, length - from).length,
        isSafe: isSafe !== 0,
        isEmoji: kind === EMOJI,
        needsSpace: needsSpace !== 0,
      };
    });
  }

  /** @param {string} text */
  learn(text) {
    this.library.call("tebak_keyboard_learn", this.struct, this.library.text, this.#write(text));
  }

  /** @param {string} text */
  undoCorrection(text) {
    this.library.call("tebak_keyboard_undo_correction", this.struct, this.library.text, this.#write(text));
  }
}

export class Tagger {
  /** @param {Library} library @param {ArrayBuffer} blob */
  constructor(library, blob) {
    this.library = library;
    this.struct = library.open("tagger", blob);
    this.scratchSize = library.c.tebak_tagger_scratch_size(this.struct, MAX_WORDS, 0);
    this.scratch = library.reserve(this.scratchSize);
  }

  /** @param {string} text @returns {Generator<[word: string, tag: string]>} */
  *tag(text) {
    const { library, struct } = this;
    const [spans, tagged, name] = [0, 1, 2].map((part) => library.out + part * 8 * MAX_WORDS);
    const end = library.text + library.write(text);
    for (let start = library.text; start < end; start += library.number(library.counts + 4)) {
      library.call("tebak_tagger_split", struct, start, end - start, spans, MAX_WORDS, library.counts, library.counts + 4);
      const count = library.number(library.counts);
      library.call("tebak_tagger_tag", struct, start, end - start, spans, count, 0, this.scratch, this.scratchSize, tagged);
      for (let at = 0; at < 8 * count; at += 8) {
        library.call("tebak_tagger_tag_name", struct, library.number(tagged + at), name, SIZE.word, library.counts);
        const word = library.string(start + library.number(spans + at), library.number(spans + at + 4));
        yield [word, library.string(name, library.number(library.counts))];
      }
    }
  }
}
