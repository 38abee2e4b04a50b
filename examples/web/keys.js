// Draws a layout's keys, where the library takes them to be.

import { KEY } from "./tebak.js";

/** @import { Tap } from "./tebak.js" */

/** @type {Record<string, string>} */
const NAMES = { "⇧": "Shift", "⌫": "Backspace", " ": "Space", "↵": "Enter" };

/**
 * Gives the width and the height of it all, in the units of the layout.
 * @param {HTMLElement} holder @param {string[][]} letters @param {(key: string, tap: Tap | undefined) => void} press
 */
export function drawKeys(holder, letters, press) {
  const columns = letters[0].length;
  /** @type {[key: string, width: number][][]} */
  const rows = [...letters, ["'", ",", " ", ".", "↵"]].map((row) => row.map((key) => [key, 1]));
  // Shift and Backspace fill the ends of the third row, if it leaves them a key's width.
  const side = (columns - letters[2].length) / 2;
  const [row, width] = side >= 1 ? [rows[2], side] : [rows[3], 1];
  row.unshift(["⇧", width]);
  row.push(["⌫", width]);

  holder.replaceChildren(...rows.map((keys, number) => {
    const line = document.createElement("div");
    line.append(...keys.map(([key, width]) => {
      const button = Object.assign(document.createElement("button"), { textContent: key, ariaLabel: NAMES[key] ?? key });
      button.style.width = `${(100 * (key === " " ? columns - keys.length + 1 : width)) / columns}%`;
      button.onclick = ({ clientX, clientY, detail }) => {
        const { x, y, width, height } = line.getBoundingClientRect();
        press(key, detail ? [(KEY * columns * (clientX - x)) / width, KEY * (number + (clientY - y) / height)] : undefined);
      };
      return button;
    }));
    return line;
  }));
  return [KEY * columns, KEY * rows.length];
}
