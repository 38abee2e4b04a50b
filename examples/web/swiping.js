// Follows a finger over the keys, and draws its trail.

/** @import { Point } from "./tebak.js" */

/** A finger that goes this far from where it came down is swiping. */
const LEAST_DISTANCE = 60;
/** The trail shows the last so many milliseconds. */
const TRAIL_MS = 500;

/**
 * @param {HTMLElement} keys
 * @param {SVGSVGElement} picture it covers them, and its view box is in the units of the layout
 * @param {{ move: (points: Point[]) => void, lift: (points: Point[]) => void, cancel: () => void }} handlers
 */
export function followSwipes(keys, picture, { move, lift, cancel }) {
  /** @type {{ id: number, points: Point[] } | null} */
  let finger = null;
  let isSwipe = false;

  /** @param {PointerEvent} event @returns {Point} */
  const pointOf = ({ clientX, clientY, timeStamp }) => {
    const { x, y, width, height } = keys.getBoundingClientRect();
    const units = picture.viewBox.baseVal;
    return [(units.width * (clientX - x)) / width, (units.height * (clientY - y)) / height, timeStamp];
  };
  /** @param {Point[]} points */
  const draw = (points) => picture.firstElementChild?.setAttribute("points", points.map(([x, y]) => `${x},${y}`).join(" "));

  keys.onpointerdown = (event) => {
    if (!event.isPrimary) return;
    const isLetter = /^[\p{L}\p{M}]$/u.test(/** @type {Element} */ (event.target).textContent ?? "");
    [finger, isSwipe] = [isLetter ? { id: event.pointerId, points: [pointOf(event)] } : null, false];
  };
  keys.onpointermove = (event) => {
    if (finger?.id !== event.pointerId) return;
    const { points } = finger;
    // A browser sends one event a frame, with the points between in it.
    const between = event.getCoalescedEvents?.() ?? [];
    points.push(...(between.length > 0 ? between : [event]).map(pointOf));
    const [[startX, startY], [x, y, ms]] = [points[0], pointOf(event)];
    isSwipe ||= Math.hypot(x - startX, y - startY) > LEAST_DISTANCE;
    if (!isSwipe) return;
    keys.setPointerCapture(event.pointerId);
    draw(points.filter((point) => point[2] > ms - TRAIL_MS));
    move(points);
  };
  keys.onpointerup = keys.onpointercancel = (event) => {
    if (finger?.id !== event.pointerId) return;
    const { points } = finger;
    finger = null;
    draw([]);
    if (isSwipe && event.type === "pointerup") lift([...points, pointOf(event)]);
    else if (isSwipe) cancel();
  };
  // A swipe that ends on its first key is no tap on that. A click by the keyboard has no detail.
  keys.addEventListener("click", (event) => isSwipe && event.detail > 0 && event.stopPropagation(), { capture: true });
}
