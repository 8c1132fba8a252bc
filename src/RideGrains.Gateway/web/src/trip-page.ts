// What the driver's and the rider's page share.
import "./trip-page.css";

import { h, hint, part, show } from "./dom";

export function showState(label: string, tone: "good" | "bad" | "muted") {
  part("state").className = tone;
  show(part("state"), new Text(label));
}

/** Puts a message in the place of the whole page. */
export function showClosed(title: string, text: string) {
  part("page").hidden = true;
  part("closed").hidden = false;
  show(part("closed"), h("h2", "", title), hint(text));
  showState("", "muted");
}

export function showOpen() {
  part("closed").hidden = true;
  part("page").hidden = false;
}
