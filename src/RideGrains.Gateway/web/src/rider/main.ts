import type { Pin } from "../map/street-map";
import type { TripMap } from "../map/trip-map";
import type { RidersRide } from "../model";
import { readCityClock } from "../city-clock";
import { part, show } from "../dom";
import { ApiError, call, hasStatus, pause, useKey } from "../http";
import { openTripMap } from "../map/open-trip-map";
import { isOpen } from "../ride-parts";
import { showClosed, showOpen, showState } from "../trip-page";
import { describe } from "./view";

const openRefreshMs = 2500;

/** A ride that has ended can still be refunded, or reopened. */
const endedRefreshMs = 8000;

let ride: RidersRide | null = null;
let map: Promise<TripMap | null> | null = null;

function drawOn(tripMap: TripMap | null, { pickup, dropoff, cabPosition }: RidersRide) {
  const pins: Pin[] = [{ position: pickup, type: "pickup", label: "A" }, { position: dropoff, type: "dropoff", label: "B" }];
  if (cabPosition) pins.push({ position: cabPosition, type: "cab", label: "" });
  tripMap?.show(pins, [pickup, cabPosition ?? dropoff]);
}

async function refresh() {
  const [latest] = await Promise.all([call<RidersRide>("GET", "/v1/rider"), readCityClock()]);
  ride = latest;
  showOpen();
  showState(isOpen(latest) ? "Live" : "", "good");
  show(part("sheet"), ...describe(latest));
  map ??= openTripMap();
  void map.then((tripMap) => drawOn(tripMap, latest));
}

function showUnusableLink(error: unknown) {
  if (error instanceof ApiError && error.reason === "link_expired") {
    showClosed("This link has expired", "For a receipt, ask whoever booked the ride.");
  } else {
    showClosed("This link shows no ride", "Check that you have the whole link, or ask whoever booked the ride.");
  }
}

async function follow(token: string) {
  useKey(token);
  for (;;) {
    try {
      if (!document.hidden) await refresh();
    } catch (error) {
      if (hasStatus(error, 401, 403, 404)) {
        showUnusableLink(error);
        return;
      }
      showState("No signal", "bad");
    }
    await pause(ride && !isOpen(ride) ? endedRefreshMs : openRefreshMs);
  }
}

addEventListener("hashchange", () => location.reload());

// The token is in the fragment, which reaches no server's log. The browser has percent-encoded what a header cannot hold.
const token = location.hash.slice(1);
if (token === "") showUnusableLink(null);
else await follow(token);
