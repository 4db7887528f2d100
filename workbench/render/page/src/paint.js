// Draws what the camera sees of a world. The cost of a frame does not grow with the level.

/** @import { Camera } from "./camera.js" */
/** @import { Box, Point } from "./data.js" */
/** @import { Overlay } from "./overlay.js" */
/** @import { World } from "./world.js" */
import { TEXTURED } from "./camera.js";
import { FLOOR } from "./data.js";
import { INK, lookOf, penOf } from "./look.js";

const AS_IT_IS = Uint8Array.from({ length: 256 }, (_, k) => k);

/** @typedef {{ width: number, height: number, values: Uint8Array }} Layer */

/**
 * How open each square of four is, from 0 to 255. Crates count as open, so no move changes this.
 * @param {Layer} layer
 * @param {Uint8Array} open How open each of its values is.
 * @returns {Layer}
 */
function halve({ width, height, values }, open) {
  const [w, h] = [(width + 1) >> 1, (height + 1) >> 1];
  const half = new Uint8Array(w * h);
  for (let y = 0; y < h; y++) {
    const [top, bottom] = [2 * y * width, Math.min(2 * y + 1, height - 1) * width];
    for (let x = 0; x < w; x++) {
      const right = Math.min(2 * x + 1, width - 1);
      const sum = open[values[top + 2 * x]] + open[values[top + right]] + open[values[bottom + 2 * x]] + open[values[bottom + right]];
      half[y * w + x] = (sum + 3) >> 2;
    }
  }
  return { width: w, height: h, values: half };
}

export class Painter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {World} world
   * @param {Camera} camera
   */
  constructor(canvas, world, camera) {
    this.pen = penOf(canvas);
    this.world = world;
    this.camera = camera;
    /** @type {Layer[]} The cells, and then layers of half the size each. */
    this.layers = [{ width: world.width, height: world.height, values: world.cells }];
    this.scratch = penOf(document.createElement("canvas"));
    this.image = new ImageData(1, 1);
    this.look = lookOf(world.grid);
    this.sprites = this.look.sheet(1);
    // In the canvas's own pixels: one CSS pixel, one cell, and where the level's corner is.
    this.unit = 1;
    this.side = 1;
    this.left = 0;
    this.top = 0;
  }

  /**
   * @param {Box} box
   * @returns {[number, number, number, number]}
   */
  onCanvas({ x, y, width, height }) {
    return [this.left + x * this.side, this.top + y * this.side, width * this.side, height * this.side];
  }

  /**
   * @param {Point} cell
   * @returns {Point}
   */
  middle([x, y]) {
    return [this.left + (x + 0.5) * this.side, this.top + (y + 0.5) * this.side];
  }

  /**
   * The first and last columns and rows of a layer that are in view, the last not included.
   * @param {number} depth
   * @returns {number[]}
   */
  visible(depth) {
    const [{ width, height }, side, { canvas }] = [this.layers[depth], this.side * 2 ** depth, this.pen];
    const [x0, y0] = [this.left, this.top].map((start) => Math.max(0, Math.floor(-start / side)));
    return [x0, y0, Math.min(width, Math.ceil((canvas.width - this.left) / side)), Math.min(height, Math.ceil((canvas.height - this.top) / side))];
  }

  /** A dot for each cell, or for each square of cells. */
  dots() {
    const { layers, scratch, pen, look } = this;
    const depth = Math.max(0, Math.ceil(-Math.log2(this.camera.scale)));
    while (layers.length <= depth) layers.push(halve(layers[layers.length - 1], layers.length === 1 ? look.openness : AS_IT_IS));
    const [x0, y0, x1, y1] = this.visible(depth);
    const [w, h, cells] = [x1 - x0, y1 - y0, 2 ** depth];
    if (w <= 0 || h <= 0) return;
    if (this.image.width < w || this.image.height < h) {
      this.image = new ImageData(Math.max(w + 64, this.image.width), Math.max(h + 64, this.image.height));
      Object.assign(scratch.canvas, { width: this.image.width, height: this.image.height });
    }
    const [pixels, pitch] = [new Uint32Array(this.image.data.buffer), this.image.width];
    const [{ width, values }, palette] = [layers[depth], depth > 0 ? look.byOpenness : look.byKind];
    for (let y = 0; y < h; y++) {
      for (let from = (y0 + y) * width + x0, to = y * pitch, end = to + w; to < end; ) pixels[to++] = palette[values[from++]];
    }
    scratch.putImageData(this.image, 0, 0, 0, 0, w, h);
    pen.imageSmoothingEnabled = this.camera.scale < 3;
    pen.drawImage(scratch.canvas, 0, 0, w, h, ...this.onCanvas({ x: x0 * cells, y: y0 * cells, width: w * cells, height: h * cells }));
  }

  /** The ground all over, by copying one row, and then all that looks different. */
  textures() {
    const { pen, side, left, top, world, look } = this;
    if (this.sprites.height !== side) this.sprites = look.sheet(side);
    const [x0, y0, x1, y1] = this.visible(0);
    if (x1 <= x0) return;
    const course = Object.assign(document.createElement("canvas"), { width: (x1 - x0) * side, height: side });
    for (let x = 0, mason = penOf(course); x < course.width; x += side) mason.drawImage(this.sprites, look.ground * side, 0, side, side, x, 0, side, side);
    for (let y = y0; y < y1; y++) {
      pen.drawImage(course, left + x0 * side, top + y * side);
      for (let x = x0; x < x1; x++) {
        const kind = world.cells[y * world.width + x];
        if (look.openness[kind]) pen.drawImage(this.sprites, kind * side, 0, side, side, left + x * side, top + y * side, side, side);
      }
    }
  }

  /**
   * @param {Path2D} path
   * @param {...[string, number]} strokes A colour and a width in CSS pixels for each coat.
   */
  stroke(path, ...strokes) {
    for (const [strokeStyle, width] of strokes) Object.assign(this.pen, { strokeStyle, lineWidth: width * this.unit }).stroke(path);
  }

  /**
   * @param {Point} centre
   * @param {number} radius
   * @returns {Path2D}
   */
  disc(centre, radius) {
    const path = new Path2D();
    path.arc(...centre, radius, 0, 2 * Math.PI);
    return path;
  }

  /**
   * @param {Path2D} path
   * @param {string} fillStyle
   */
  badge(path, fillStyle) {
    this.stroke(path, ["#fff", 3]);
    Object.assign(this.pen, { fillStyle }).fill(path);
  }

  /** Walls between cells, storage, ports, the goal and the agent. The last two never shrink away. */
  marks() {
    const { pen, side, unit, world } = this;
    const { thinWalls, storage, ports, goal } = world.grid;
    const walls = new Path2D();
    for (const [a, b] of thinWalls) {
      const [[x, y], reach] = [this.middle([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]), 0.55 * side];
      walls.moveTo(x - reach * (a[1] - b[1]), y - reach * (a[0] - b[0]));
      walls.lineTo(x + reach * (a[1] - b[1]), y + reach * (a[0] - b[0]));
    }
    this.stroke(walls, [INK.black, side / unit / 6]);
    for (const cell of storage) {
      const ring = this.disc(this.middle(cell), 0.2 * side);
      if (world.cells[world.index(cell)] !== FLOOR) this.badge(ring, INK.green);
      else this.stroke(ring, [INK.green, side / unit / 12]);
    }
    Object.assign(pen, { font: `600 ${Math.max(0.6 * side, 10 * unit)}px sans-serif`, fillStyle: INK.black });
    for (const [name, [x, y]] of ports) {
      const [dx, dy] = [Number(x + 1 === world.width) - Number(x === 0), Number(y + 1 === world.height) - Number(y === 0)];
      pen.fillText(name, ...this.middle([x + dx, y + dy]));
    }
    const size = Math.max(side, 20 * unit);
    if (goal) {
      const [star, [x, y]] = [new Path2D(), this.middle(goal)];
      for (let k = 0; k <= 10; k++) {
        const [angle, reach] = [(k * Math.PI) / 5, size * (k % 2 ? 0.2 : 0.47)];
        star.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
      }
      this.badge(star, INK.green);
    }
    // A game with sprites draws its own player.
    if (!world.grid.agent || (world.grid.sprites && this.camera.scale >= TEXTURED)) return;
    const [x, y] = this.middle(world.point(world.agent));
    const body = this.camera.scale < TEXTURED ? size : side;
    this.badge(this.disc([x, y], 0.36 * body), INK.blue);
    pen.fillStyle = "#fff";
    for (const eye of [-0.13, 0.13]) pen.fill(this.disc([x + eye * body, y - 0.06 * body], 0.075 * body));
  }

  /** The number of each row and column of a board, beyond the names of its ports. */
  rulers() {
    const { pen, side, unit, world } = this;
    Object.assign(pen, { font: `${Math.min(0.55 * side, 13 * unit)}px sans-serif`, fillStyle: INK.grey });
    for (let x = 0; x < world.width; x++) pen.fillText(String(x + 1), ...this.middle([x, -1.9]));
    for (let y = 0; y < world.height; y++) pen.fillText(String(y + 1), ...this.middle([-1.9, y]));
  }

  /**
   * @param {Box} box
   * @returns {boolean} Whether any of it is in view.
   */
  shows(box) {
    const [left, top, width, height] = this.onCanvas(box);
    return left + width > 0 && top + height > 0 && left < this.pen.canvas.width && top < this.pen.canvas.height;
  }

  /**
   * @param {Box[]} boxes
   * @returns {Path2D}
   */
  outline(boxes) {
    const path = new Path2D();
    for (const box of boxes) path.rect(...this.onCanvas(box));
    return path;
  }

  /** @param {Overlay} overlay */
  draw(overlay) {
    const { pen, camera } = this;
    this.unit = devicePixelRatio;
    const [width, height] = [camera.width, camera.height].map((length) => Math.round(length * this.unit));
    if (pen.canvas.width !== width || pen.canvas.height !== height) Object.assign(pen.canvas, { width, height });
    this.side = camera.scale < TEXTURED ? camera.scale * this.unit : Math.round(camera.scale * this.unit);
    this.left = Math.round(width / 2 - camera.x * this.side);
    this.top = Math.round(height / 2 - camera.y * this.side);
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" }).clearRect(0, 0, width, height);
    if (camera.scale < TEXTURED) this.dots();
    else this.textures();
    if (this.world.ports.length > 0) this.rulers();
    overlay.draw(this);
    this.marks();
  }
}
