import type { Snapshot } from "../../model";
import { hasStatus, messageOf } from "../../http";
import { link, part, show, terms } from "../../dom";
import { count, degrees, duration } from "../../format";

function setLink(state: "live" | "lost" | "signed-out", label: string, ...notice: Node[]) {
  document.body.dataset.link = state;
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
    "Pace": `${snapshot.roads.pace.toFixed(2)}×`,
    "ETA error": duration(snapshot.roads.etaErrorSeconds),
  }));
  const notice = hasMap ? emptiness(snapshot, total("openRides")) : "This browser has no WebGL, so no map. All else works.";
  setLink("live", "Live", ...(notice ? [new Text(notice)] : []));
}

export function showFailure(error: unknown) {
  if (hasStatus(error, 401)) {
    setLink("signed-out", "Signed out", new Text("You are signed out. "), link(`/sign-in${location.hash}`, "", "Sign in"));
  } else {
    const cause = hasStatus(error, 503) ? "The cluster is busy or down." : messageOf(error);
    setLink("lost", "Disconnected", new Text(`${cause} Trying again…`));
  }
}

function emptiness({ cabs, fleet }: Snapshot, openRides: number) {
  if (cabs.length > 0) return null;
  if (fleet) return "No driver is signed on, so no ride can be served.";
  return openRides === 0 ? "No rides are under way. Under Book, click the map twice to book one." : null;
}
