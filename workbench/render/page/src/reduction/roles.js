// Tells the boards that hold a vertex's state from those that check it.

/** @import { Piece } from "../piece.js" */
/** @import { AtlasData, Role } from "../shapes.js" */

/**
 * What a piece does for the outermost part that it is, or lies in.
 * @param {Piece} piece
 * @param {AtlasData} atlas
 * @returns {Role | null} Nothing for a piece that has both kinds within it, or where it is not known.
 */
export function roleOf({ path }, atlas) {
  if (path.length === 0) return null;
  const { duty, purpose } = atlas.parts[path[0].position];
  if (!duty) return purpose === "check" ? "check" : "passage";
  const depth = duty.path.length;
  if (path.slice(1, depth + 1).some(({ position }, k) => position !== duty.path[k])) return "check";
  if (path.length <= depth) return null;
  // A tile holds its own check.
  return duty.exit === null ? "state" : (path[depth + 1]?.part?.role ?? null);
}

/**
 * The largest pieces within this one that have one role each.
 * @param {Piece} piece
 * @param {AtlasData} atlas
 * @returns {[Piece, Role][]}
 */
export function rolesWithin(piece, atlas) {
  const role = roleOf(piece, atlas);
  return role ? [[piece, role]] : piece.children.flatMap((child) => rolesWithin(child, atlas));
}
