import type { Snapshot } from "../model";
import { ApiError, messageOf } from "../api";
import { h, part, show, terms } from "../dom";
import { count, degrees } from "../format";

function setLink(link: "live" | "lost" | "signed-out", label: string, ...notice: Node[]) {
  document.body.dataset.link = link;
  show(part("link"), new Text(label));
  show(part("notice"), ...notice);
}

export function showLive(snapshot: Snapshot, hasMap: boolean) {
  const total = (figure: "waiting" | "openRides") => snapshot.zones.features.reduce((sum, zone) => sum + zone.properties[figure], 0);
  show(part("now"), ...terms({
    "City time": snapshot.now.slice(0, 16).replace("T", " "),
    "Waiting": count(total("waiting")),
    "Open rides": count(total("openRides")),
    "Cabs": count(snapshot.cabs.length),
    "θ": degrees(snapshot.policy?.theta ?? null),
  }));
  const notice = hasMap ? emptiness(snapshot, total("openRides")) : "This browser has no WebGL, so there is no map. All else works.";
  setLink("live", "Live", ...(notice ? [new Text(notice)] : []));
}

export function showFailure(error: unknown) {
  if (error instanceof ApiError && error.status === 401) {
    setLink("signed-out", "Signed out", new Text("You are signed out. "), Object.assign(h("a", "", "Sign in"), { href: "/sign-in" }));
  } else {
    const cause = error instanceof ApiError && error.status === 503 ? "The cluster is busy or down." : messageOf(error);
    setLink("lost", "Disconnected", new Text(`${cause} Trying again…`));
  }
}

function emptiness({ cabs, fleet }: Snapshot, openRides: number) {
  if (cabs.length > 0) return null;
  if (fleet) return "No driver is signed on, so no ride can be served.";
  return openRides === 0 ? "No rides are under way. Click the map twice to book one." : null;
}
