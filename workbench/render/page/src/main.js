// Starts whichever kind of page this is.

/** @import { PlayData, ReportData } from "./shapes.js" */
import { find } from "./dom.js";
import { remember } from "./memory.js";
import { Player } from "./player.js";
import { startReport } from "./report.js";

try {
  /** @type {{ play?: PlayData, report?: ReportData }} */
  const { play, report } = JSON.parse(find(document, "#data", HTMLScriptElement).text);
  if (play) {
    const player = new Player(find(document, "#play", HTMLElement), play, document.body);
    if (remember(play.grid, player.moves)) {
      player.moved({ isJump: true });
      player.report("Your moves were kept");
    }
    player.frame.focus({ preventScroll: true });
  }
  if (report) startReport(report);
} catch (error) {
  document.body.prepend(Object.assign(document.createElement("p"), { role: "alert", textContent: `This page failed to start: ${error}` }));
  throw error;
}
