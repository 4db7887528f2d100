// The keyboard, and which element has it.

/** @typedef {Record<string, (isShifted: boolean) => void>} Commands */

/** @type {Record<string, string | undefined>} The command of each key, in lower case. */
const KEYS = {
  ...{ arrowleft: "left", arrowup: "up", arrowright: "right", arrowdown: "down" },
  ...{ j: "pan-left", i: "pan-up", l: "pan-right", k: "pan-down" },
  ...{ z: "undo", backspace: "undo", y: "redo", r: "restart", e: "export", w: "walk", g: "goal", b: "recall" },
  ...{ "+": "in", "=": "in", "-": "out", 0: "whole", c: "agent" },
  ...{ " ": "toggle", "[": "previous", "]": "next", ",": "back", ".": "forth" },
};

/**
 * @param {KeyboardEvent} event
 * @returns {string | undefined} Nothing for a key that works the focused control, or the browser.
 */
function commandOf({ key: typed, target, altKey, ctrlKey, metaKey, shiftKey }) {
  const key = typed.toLowerCase();
  const own = key === " " ? "button, summary, input:not([type=range]), select" : key.startsWith("arrow") ? "[type=range], select" : "select";
  const isShortcut = altKey ? !"[]".includes(key) : (ctrlKey || metaKey) && !"zy".includes(key);
  if (isShortcut || (target instanceof Element && target.matches(own))) return undefined;
  if (key === "z" && shiftKey) return "redo";
  return /^[1-9]$/.test(key) ? `enter-${key}` : KEYS[key];
}

/**
 * @param {HTMLElement} keyboard Where keys are heard.
 * @param {Commands} commands
 */
export function hearKeys(keyboard, commands) {
  keyboard.addEventListener("keydown", (event) => {
    const command = commands[commandOf(event) ?? ""];
    if (!command) return;
    command(event.shiftKey);
    event.preventDefault();
  });
}

/**
 * Gives the keys back to the grid once a control has been used with a pointer. A control that is
 * being worked by keys keeps them, until Enter is pressed in a list.
 * @param {HTMLElement} host
 * @param {HTMLElement} grid
 */
export function returnFocus(host, grid) {
  const giveBack = () => grid.focus({ preventScroll: true });
  let isByKeys = false;
  host.addEventListener("pointerdown", () => (isByKeys = false));
  host.addEventListener("keydown", ({ key, target }) => {
    isByKeys = target instanceof Element && target.matches("select, input");
    if (key === "Enter" && target instanceof HTMLSelectElement) giveBack();
  });
  host.addEventListener("change", () => isByKeys || giveBack());
  host.addEventListener("click", ({ detail, target }) => {
    if (detail > 0 && target instanceof Element && target.closest("button, summary, [type=range], .graph")) giveBack();
  });
}
