// Builds the page. What is typed only ever becomes text nodes.

import { Editor } from "./editor.js";
import { followSwipes } from "./swiping.js";
import { Keyboard, Library, Tagger } from "./tebak.js";

/** @import { Suggestion, Tap } from "./tebak.js" */

/** The letters lie as in TEBAK_LAYOUT_QWERTY, whose rows are 1,000 wide and 100 high. */
const ROWS = ["qwertyuiop", "asdfghjkl", "⇧zxcvbnm⌫", "', .↵"];
/** @type {Record<string, string>} */
const NAMES = { "⇧": "Shift", "⌫": "Backspace", " ": "Space", "↵": "Enter" };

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

/** @param {Editor} editor */
function showKeys(editor) {
  let isShifted = false;
  /** @param {boolean} isOn */
  const setShift = (isOn) => {
    isShifted = isOn;
    document.querySelector("[aria-label=Shift]")?.setAttribute("aria-pressed", `${isOn}`);
  };
  /** @param {string} key @param {Tap | undefined} tap */
  const press = (key, tap) => {
    if (key === "⌫") editor.backspace();
    else if (key !== "⇧") editor.type(key === "↵" ? "\n" : isShifted ? key.toUpperCase() : key, tap);
    setShift(key === "⇧" && !isShifted);
    showStrip(editor);
  };
  followSwipes(byId("keys"), byId("trail"), {
    move: (points) => showWords(editor, editor.preview(points)),
    cancel: () => showStrip(editor),
    lift: (points) => {
      showTime("swipe", () => editor.preview(points));
      if (editor.swipe(points, isShifted)) setShift(false);
      showWords(editor, editor.strip());
    },
  });
  byId("keys").append(...ROWS.map((row, number) => element("div", "", ...[...row].map((key) => {
    const button = element("button", key === " " ? "space" : "⇧⌫".includes(key) ? "wide" : "", key);
    button.ariaLabel = NAMES[key] ?? key;
    button.onclick = ({ clientX, clientY, detail }) => {
      const { x, y, width, height } = /** @type {HTMLElement} */ (button.parentElement).getBoundingClientRect();
      press(key, detail ? [(1000 * (clientX - x)) / width, 100 * (number + (clientY - y) / height)] : undefined);
    };
    return button;
  }))));
  // The text box keeps its cursor.
  byId("board").onmousedown = (event) => {
    event.preventDefault();
    box.focus();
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
  const [module, en, id, tags] = await Promise.all(["tebak.wasm", "en.tbk", "id.tbk", "id-pos.tbk"].map(download));
  const library = await Library.load(module);
  const [english, indonesian] = [en, id].map((blob) => library.open("lm", blob));
  const keyboards = [[english], [indonesian], [english, indonesian]].map((models) => new Keyboard(library, models));
  const editor = new Editor(box, keyboards[language.selectedIndex]);
  language.onchange = () => {
    editor.settle();
    editor.keyboard = keyboards[language.selectedIndex];
    showStrip(editor);
  };
  showKeys(editor);
  followBox(editor);
  showStrip(editor);

  const tagger = new Tagger(library, tags);
  const showTags = () => byId("tags").replaceChildren(
    ...[...tagger.tag(sentence.value)].map(([word, tag]) => element("span", "", word, element("small", "", tag))),
  );
  sentence.oninput = showTags;
  showTags();
  box.disabled = sentence.disabled = false;
}

main().catch((error) => (byId("status").textContent = `Tebak could not start. ${error}`));
