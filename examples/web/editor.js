// What each key does to the text box and to the keyboard.

import { NO_TAP } from "./tebak.js";

/** @import { Keyboard, Point, Suggestion, Tap } from "./tebak.js" */

export class Editor {
  /** Those of the characters before the cursor. @type {Tap[]} */
  #taps = [];
  /** A correction that is learnt only once the user lets it stand. @type {{ typed: string, corrected: string } | null} */
  #correction = null;
  /** The text when a suggestion has just brought its own space. */
  #afterTaking = "";
  /** The words of the last swipe, each to replace the first, until the user goes on. @type {{ text: string, words: Suggestion[] } | null} */
  #swiped = null;

  /** @param {HTMLTextAreaElement} box @param {Keyboard} keyboard */
  constructor(box, keyboard) {
    this.box = box;
    this.keyboard = keyboard;
  }

  get #before() {
    return this.box.value.slice(0, this.box.selectionStart);
  }

  /** Replaces the selection, and so many UTF-16 units before it. @param {number} count @param {string} text */
  #replace(count, text) {
    this.box.setRangeText(text, this.box.selectionStart - count, this.box.selectionEnd, "end");
  }

  strip() {
    return this.#swiped?.words ?? this.keyboard.suggest(this.#before, this.#taps);
  }

  /** The words that a finger may be on its way to. @param {Point[]} points */
  preview(points) {
    return this.keyboard.swipe(this.#before, points, true);
  }

  /** Types the likeliest word, and says whether there is one. @param {Point[]} points @param {boolean} isShifted */
  swipe(points, isShifted) {
    const words = this.keyboard.swipe(this.#before, points, false);
    if (isShifted) for (const word of words) word.text = word.text.replace(/^./u, (first) => first.toUpperCase());
    if (words.length === 0) return false;
    this.settle();
    this.#replace(0, (words[0].needsSpace ? " " : "") + words[0].text);
    this.#swiped = { text: this.#before, words: words.map((word) => ({ ...word, replaces: words[0].text.length })) };
    return true;
  }

  /** The cursor or the text has changed in some other way. */
  settle() {
    this.#confirm();
    this.#taps = [];
  }

  #confirm() {
    if (this.#correction) this.keyboard.learn(this.#correction.corrected);
    if (this.#swiped) this.keyboard.learn(this.#swiped.text);
    this.#correction = this.#swiped = null;
  }

  /** @param {string} character @param {Tap} tap */
  type(character, tap = [NO_TAP, NO_TAP]) {
    const followsSwipe = this.#swiped !== null;
    this.#confirm();
    // A swiped word is whole: no space corrects it, and a letter starts the next.
    if (followsSwipe && /^[\s\p{L}]$/u.test(character)) this.#replace(0, character === "\n" ? "\n" : " ");
    if (followsSwipe && /^\s$/.test(character)) return;
    if (/^\s$/.test(character)) return this.#endWord(character);
    const joinsWord = /^[.,!?]$/.test(character) && this.#before !== "" && this.#before === this.#afterTaking;
    this.#replace(joinsWord ? 1 : 0, joinsWord ? `${character} ` : character);
    this.#taps.push(tap);
  }

  /** A word ends at a blank, not at a mark: `example.com` must get that far as it was typed. @param {string} blank */
  #endWord(blank) {
    const typed = this.#before;
    const word = typed.replace(/[.,!?]{1,9}$/, "");
    const marks = typed.slice(word.length);
    const [best] = this.keyboard.suggest(word, this.#taps.slice(0, this.#taps.length - marks.length));
    if (best?.isSafe) {
      this.#replace(best.replaces + marks.length, best.text + marks + blank);
      this.#correction = { typed, corrected: this.#before };
    } else {
      if (this.#taps.length > 0) this.keyboard.learn(word);
      this.#replace(0, blank);
    }
    this.#taps = [];
  }

  /** Right after a correction, this undoes it, and after a swipe it deletes the word. */
  backspace() {
    const [correction, swiped] = [this.#correction, this.#swiped];
    this.#correction = this.#swiped = null;
    if (this.box.selectionStart < this.box.selectionEnd) {
      this.#replace(0, "");
    } else if (swiped?.text === this.#before) {
      this.#replace(swiped.words[0].replaces, "");
    } else if (correction?.corrected === this.#before) {
      this.#replace(correction.corrected.length, correction.typed);
      this.keyboard.undoCorrection(correction.typed);
    } else {
      const last = new Intl.Segmenter().segment(this.#before).containing(this.#before.length - 1);
      this.#replace(last?.segment.length ?? 0, "");
      this.#taps.pop();
    }
  }

  /** @param {Suggestion} suggestion */
  take(suggestion) {
    this.#swiped = null;
    this.settle();
    this.#replace(suggestion.replaces, `${suggestion.text} `);
    if (!suggestion.isEmoji) this.keyboard.learn(this.#before);
    this.#afterTaking = this.#before;
  }
}
