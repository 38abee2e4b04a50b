// Builds the page. What is typed only ever becomes text nodes.

import { Editor } from "./editor.js";
import { drawKeys } from "./keys.js";
import { followSwipes } from "./swiping.js";
import { Keyboard, Library, Tagger } from "./tebak.js";

/** @import { Suggestion, Tap } from "./tebak.js" */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const box = /** @type {HTMLTextAreaElement} */ (byId("text"));
const language = /** @type {HTMLSelectElement} */ (byId("language"));
const sentence = /** @type {HTMLInputElement} */ (byId("sentence"));

/** @param {string} tag @param {string} className @param {...(Node | string)} children */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** @param {string} name */
async function download(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

/** Remembers what `make` gives for each name, unless it fails. @template T @param {(name: string) => Promise<T>} make */
function once(make) {
  /** @type {Map<string, T>} */
  const made = new Map();
  return async (/** @type {string} */ name) => {
    const own = made.get(name) ?? (await make(name));
    made.set(name, own);
    return own;
  };
}

/** @param {Editor} editor @param {Suggestion[]} strip */
function showWords(editor, strip) {
  byId("strip").replaceChildren(...strip.map((suggestion) => {
    const button = element("button", suggestion.isSafe ? "safe" : "", suggestion.text);
    button.onclick = () => {
      editor.take(suggestion);
      showStrip(editor);
    };
    return button;
  }));
}

/** @param {string} what @param {() => unknown} call */
function showTime(what, call) {
  // A browser's clock is coarser than one call.
  const start = performance.now();
  let [calls, elapsed] = [0, 0];
  for (; elapsed < 2; calls++, elapsed = performance.now() - start) call();
  byId("status").textContent = `This ${what} took ${Math.round((1000 * elapsed) / calls)} µs.`;
}

/** @param {Editor} editor */
function showStrip(editor) {
  showWords(editor, editor.strip());
  showTime("key", () => editor.strip());
}

/** Gives a function that draws the keys of the editor's language. @param {Editor} editor */
function followKeys(editor) {
  let isShifted = false;
  /** @param {boolean} isOn */
  const setShift = (isOn) => {
    isShifted = isOn;
    document.querySelector("[aria-label=Shift]")?.setAttribute("aria-pressed", `${isOn}`);
  };
  /** @param {string} key @param {Tap | undefined} tap */
  const press = (key, tap) => {
    if (key === "⌫") editor.backspace();
    else if (key !== "⇧") editor.type(key === "↵" ? "\n" : isShifted ? key.toLocaleUpperCase(box.lang) : key, tap);
    setShift(key === "⇧" && !isShifted);
    showStrip(editor);
  };
  const picture = /** @type {SVGSVGElement} */ (document.querySelector("#keys svg"));
  followSwipes(byId("keys"), picture, {
    move: (points) => showWords(editor, editor.preview(points)),
    cancel: () => showStrip(editor),
    lift: (points) => {
      showTime("swipe", () => editor.preview(points));
      if (editor.swipe(points, isShifted)) setShift(false);
      showWords(editor, editor.strip());
    },
  });
  // The text box keeps its cursor.
  byId("board").onmousedown = (event) => {
    event.preventDefault();
    box.focus();
  };
  return () => {
    picture.setAttribute("viewBox", `0 0 ${drawKeys(byId("rows"), editor.keyboard.rows, press).join(" ")}`);
    setShift(false);
  };
}

/** @param {Editor} editor */
function followBox(editor) {
  box.onbeforeinput = (event) => {
    if (event.inputType === "insertText" && event.data?.length === 1) editor.type(event.data);
    else if (event.inputType === "insertLineBreak") editor.type("\n");
    else if (event.inputType === "deleteContentBackward") editor.backspace();
    else return;
    event.preventDefault();
    showStrip(editor);
  };
  const moved = () => {
    editor.settle();
    showStrip(editor);
  };
  box.oninput = box.onclick = moved;
  box.onkeyup = ({ key }) => {
    if (/^(Arrow|Home|End|Page)/.test(key)) moved();
  };
}

async function main() {
  const [module, tags, packs] = await Promise.all(["tebak.wasm", "id-pos.tbk", "packs.txt"].map(download));
  const library = await Library.load(module);
  const modelOf = once(async (tag) => library.open("lm", await download(`${tag}.tbk`)));
  const keyboardOf = once(async (choice) => new Keyboard(library, await Promise.all(choice.split(" ").map(modelOf))));
  for (const tag of new TextDecoder().decode(packs).match(/\S+/g) ?? []) {
    language.append(new Option(new Intl.DisplayNames([tag], { type: "language" }).of(tag), tag));
  }

  const editor = new Editor(box, await keyboardOf(language.value));
  const showKeys = followKeys(editor);
  const choose = async () => {
    const choice = language.value;
    byId("status").textContent = "Loading…";
    const keyboard = await keyboardOf(choice);
    // Another may have been chosen meanwhile.
    if (choice !== language.value) return;
    editor.settle();
    [editor.keyboard, box.lang] = [keyboard, choice.split(" ")[0]];
    showKeys();
    showStrip(editor);
  };
  language.onchange = () => choose().catch((error) => (byId("status").textContent = `That language could not be loaded. ${error}`));
  followBox(editor);
  await choose();

  const tagger = new Tagger(library, tags);
  const showTags = () => byId("tags").replaceChildren(
    ...[...tagger.tag(sentence.value)].map(([word, tag]) => element("span", "", word, element("small", "", tag))),
  );
  sentence.oninput = showTags;
  showTags();
  box.disabled = sentence.disabled = false;
}

main().catch((error) => (byId("status").textContent = `Tebak could not start. ${error}`));
