// How each kind of cell looks, from near and from afar.

/** @import { GridData } from "./shapes.js" */
import { CRATE, FLOOR, FROZEN } from "./data.js";

/** The colours of the printed pictures. */
export const INK = {
  floor: "#fbf8f0",
  seam: "#e4ded0",
  brick: "#9e5846",
  mortar: "#c49684",
  crate: "#ecb85c",
  timber: "#684216",
  black: "#202124",
  blue: "#1854b4",
  green: "#0e7448",
  glow: "#ffdd66",
  grey: "#5a5e64",
  mint: "#8ff0c0",
  red: "#d63726",
  plum: "#a0148c",
};

/**
 * @param {string} from
 * @param {string} to
 * @param {number} share
 * @returns {number} An opaque pixel of an image.
 */
function blend(from, to, share) {
  const channels = [1, 3, 5].map((at) => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return a + (b - a) * share;
  });
  return new Uint32Array(Uint8Array.of(...channels, 255).buffer)[0];
}

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {CanvasRenderingContext2D}
 */
export function penOf(canvas) {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("this browser cannot draw on a canvas");
  return pen;
}

/**
 * Floor, brick, a crate and brick, side by side.
 * @param {number} side
 * @returns {HTMLCanvasElement}
 */
function brickwork(side) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 4 * side, height: side });
  const pen = penOf(canvas);
  const [thin, half, quarter] = [24, 2, 4].map((parts) => Math.max(1, Math.round(side / parts)));
  for (let kind = 0; kind < 4; kind++) {
    pen.setTransform(1, 0, 0, 1, kind * side, 0);
    const isOpen = kind === FLOOR || kind === CRATE;
    pen.fillStyle = isOpen ? INK.floor : INK.brick;
    pen.fillRect(0, 0, side, side);
    pen.fillStyle = isOpen ? INK.seam : INK.mortar;
    const lines = isOpen ? [[0, 0, thin, side]] : [[0, half, side, thin], [quarter, 0, thin, half], [half + quarter, half, thin, side - half]];
    for (const [x, y, width, height] of [[0, 0, side, thin], ...lines]) pen.fillRect(x, y, width, height);
  }
  pen.setTransform(side, 0, 0, side, CRATE * side, 0);
  Object.assign(pen, { fillStyle: INK.crate, strokeStyle: INK.timber, lineWidth: 0.05 });
  pen.fillRect(0.08, 0.08, 0.84, 0.84);
  pen.stroke(new Path2D(`M.08 .08H.92V.92H.08ZM.23 .23L.77 .77M.23 .77L.77 .23${side < 20 ? "" : "M.23 .23H.77V.77H.23Z"}`));
  return canvas;
}

/**
 * @param {string[][]} sprites The 25 colours of each.
 * @param {number} side
 * @returns {HTMLCanvasElement}
 */
function spriteSheet(sprites, side) {
  const canvas = Object.assign(document.createElement("canvas"), { width: sprites.length * side, height: side });
  const [pen, lines] = [penOf(canvas), [0, 1, 2, 3, 4, 5].map((k) => Math.round((k * side) / 5))];
  sprites.forEach((colours, kind) => {
    colours.forEach((fillStyle, pixel) => {
      const [x, y] = [pixel % 5, Math.floor(pixel / 5)];
      Object.assign(pen, { fillStyle }).fillRect(kind * side + lines[x], lines[y], lines[x + 1] - lines[x], lines[y + 1] - lines[y]);
    });
  });
  return canvas;
}

/**
 * @param {string[]} colours
 * @returns {string}
 */
function meanColour(colours) {
  const mean = (/** @type {number} */ at) => colours.reduce((sum, colour) => sum + parseInt(colour.slice(at, at + 2), 16), 0) / colours.length;
  return `#${[1, 3, 5].map((at) => Math.round(mean(at)).toString(16).padStart(2, "0")).join("")}`;
}

/**
 * @typedef {object} Look
 * @property {number} ground The kind that most of a level is made of.
 * @property {Uint8Array} openness 255 for each kind that does not look like that, and otherwise 0.
 * @property {Uint32Array} byKind A pixel for each kind.
 * @property {Uint32Array} byOpenness A pixel for each mixture of ground and corridor.
 * @property {(side: number) => HTMLCanvasElement} sheet One cell of each kind, side by side.
 */

/**
 * @param {GridData} grid
 * @returns {Look}
 */
export function lookOf({ sprites }) {
  const inks = sprites?.map(meanColour) ?? [INK.floor, INK.brick, INK.crate, INK.brick];
  const [ground, corridor] = sprites ? [0, Math.min(1, inks.length - 1)] : [FROZEN, FLOOR];
  return {
    ground,
    openness: Uint8Array.from(inks, (ink, kind) => ((sprites ? kind === ground : ink === inks[ground]) ? 0 : 255)),
    byKind: Uint32Array.from(inks, (ink) => blend(ink, ink, 0)),
    // The root keeps a lone corridor visible from afar.
    byOpenness: Uint32Array.from({ length: 256 }, (_, k) => blend(inks[ground], inks[corridor], (k / 255) ** 0.6)),
    sheet: (side) => (sprites ? spriteSheet(sprites, side) : brickwork(side)),
  };
}
