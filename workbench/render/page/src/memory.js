// Keeps the user's moves through a reload, or else warns that they will be lost.

/** @import { GridData } from "./shapes.js" */
/** @import { Attempt, Moves } from "./history.js" */

/** @typedef {{ attempt: Attempt, shelf: Attempt[], own: number, recorded: number }} Saved */

/**
 * A key that changes with the level, so that a page which is written anew starts afresh.
 * @param {GridData} grid
 * @param {Moves} moves
 * @returns {string}
 */
function storageKey(grid, { recording }) {
  const text = JSON.stringify([grid, recording?.runs]);
  let hash = 0;
  for (let k = 0; k < text.length; k++) hash = (Math.imul(hash, 31) + text.charCodeAt(k)) | 0;
  return `push1 attempts ${location.pathname} ${hash}`;
}

/**
 * @param {GridData} grid
 * @param {Moves} moves
 * @returns {boolean} Whether that worked.
 */
function saveMoves(grid, moves) {
  const { own, recorded, attempt, shelf } = moves;
  try {
    sessionStorage.setItem(storageKey(grid, moves), JSON.stringify({ attempt, shelf, own: own.time, recorded: recorded.time }));
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {GridData} grid
 * @param {Moves} moves
 * @returns {Saved | null}
 */
function savedMoves(grid, moves) {
  try {
    return sessionStorage.length > 0 ? JSON.parse(sessionStorage.getItem(storageKey(grid, moves)) ?? "null") : null;
  } catch {
    return null;
  }
}

/**
 * Makes again any moves that were made before a reload, and sees to the next one.
 * @param {GridData} grid
 * @param {Moves} moves
 * @returns {boolean} Whether there were any.
 */
export function remember(grid, moves) {
  addEventListener("beforeunload", (event) => {
    if (moves.own.length > 0 && !saveMoves(grid, moves)) event.preventDefault();
  });
  // A phone's browser may drop a page that is out of sight, and give no other notice.
  document.addEventListener("visibilitychange", () => moves.own.length > 0 && saveMoves(grid, moves));

  const saved = savedMoves(grid, moves);
  if (!saved) return false;
  moves.resume(saved.attempt);
  moves.shelf = saved.shelf;
  if (saved.own > 0) moves.own.seek(saved.own);
  else moves.seek(saved.recorded);
  return true;
}
