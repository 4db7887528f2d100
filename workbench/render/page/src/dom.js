// Elements. A user's words reach the page only as text, or within a picture that Rust has escaped.

/**
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(root, selector, type) {
  const found = root.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @param {string} label
 * @param {() => void} act
 * @returns {HTMLButtonElement}
 */
export function button(label, act) {
  const made = Object.assign(document.createElement("button"), { type: "button", textContent: label });
  made.addEventListener("click", act);
  return made;
}

/**
 * @param {string} svg
 * @returns {SVGSVGElement}
 */
export function picture(svg) {
  return find(new DOMParser().parseFromString(svg, "image/svg+xml"), "svg", SVGSVGElement);
}

/**
 * Gives the class `name` to what matches `selector`, and to nothing else.
 * @param {Element} root
 * @param {string} name
 * @param {string | null} selector
 */
export function single(root, name, selector) {
  root.querySelectorAll(`.${name}`).forEach((old) => old.classList.remove(name));
  if (selector) root.querySelectorAll(selector).forEach((found) => found.classList.add(name));
}

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {number} count
 * @returns {string}
 */
export function numeral(count) {
  return count.toLocaleString("en");
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 * @returns {string}
 */
export function counted(count, one, many) {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} content
 * @returns {HTMLElement}
 */
export function element(tag, className, ...content) {
  const made = Object.assign(document.createElement(tag), { className });
  for (const piece of content) made.append(piece);
  return made;
}

/**
 * Sets the text of an element only if it differs, so that a screen reader does not say it again.
 * @param {ParentNode} root
 * @param {string} selector
 * @param {string} text
 */
export function say(root, selector, text) {
  const line = find(root, selector, HTMLElement);
  if (line.textContent !== text) line.textContent = text;
}
