// The C API of tebak.h, on the WebAssembly build. Sizes and offsets are those of a 32-bit target.

const SIZE = { page: 65536, lm: 1376, keyboard: 128, tagger: 640, suggestion: 280, word: 256, learnt: 65536 };
/** A text is cut to its last so many bytes, or for the tagger its first. */
const MAX_TEXT = 4096;
const MAX_WORDS = 256;
const MAX_TAPS = 32;
export const NO_TAP = -32768;

/** @typedef {{ text: string, replaces: number, isSafe: boolean }} Suggestion */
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
    return Array.from({ length: library.number(library.counts) }, (_, place) => {
      const at = library.out + place * SIZE.suggestion;
      const from = library.number(at + 8);
      return {
        text: library.string(at + 24, library.number(at + 12)),
        replaces: library.string(library.text + from, length - from).length,
        isSafe: library.bytes(at + 17, 1)[0] !== 0,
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
