import "./driver.css";

import type { TripMap } from "../map/trip-map";
import { part } from "../dom";
import { hasStatus } from "../http";
import { fetchStreets, openTripMap } from "../map/open-trip-map";
import { showClosed, showOpen } from "../trip-page";
import { buzz, keepScreenOn } from "./attention";
import { Controls } from "./controls";
import { forgetKey, signIn, takeKeyFromLink } from "./session";
import { Shift } from "./shift";
import { drawShift, showShift } from "./view";

const signInRetryMs = 3000;

let isSignedOut = false;

function showKeyRefused() {
  isSignedOut = true;
  forgetKey();
  keepScreenOn(false);
  showClosed("You are signed out", "Your key is no longer valid. Ask your dispatcher for a new sign-in link.");
}

async function drive(cab: string) {
  let map: TripMap | null = null;
  let ridesBefore = "";
  let wasSignedOff = false;
  const shift = new Shift(cab, { changed: render, keyRefused: showKeyRefused });
  const controls = new Controls(shift);

  function render() {
    if (isSignedOut) return;
    const work = shift.work;
    showShift(shift, work);
    controls.update(work);
    if (map) drawShift(map, shift, work);
    keepScreenOn(shift.isWorking);

    const rides = [...new Set(work.stops.map((stop) => stop.ride))].sort().join("\n");
    if (rides !== ridesBefore || (shift.wasSignedOff && !wasSignedOff)) buzz();
    ridesBefore = rides;
    wasSignedOff = shift.wasSignedOff;
  }

  part("cab").textContent = `Cab ${cab}`;
  document.addEventListener("visibilitychange", render);
  showOpen();
  render();
  shift.start();

  map = await openTripMap();
  map?.onTap((point) => {
    if (shift.isWorking || shift.locator.current) return;
    shift.locator.tapped = point;
    render();
  });
  render();
}

/** Has a service worker keep the page's files, so that it can be reloaded without signal. */
function keepPageOnPhone() {
  if (!("serviceWorker" in navigator)) return;
  const ignore = () => undefined;

  // On a first visit the streets came before the worker was there to keep them.
  navigator.serviceWorker.addEventListener("controllerchange", () => void fetchStreets().catch(ignore));
  navigator.serviceWorker.register("/driver/files/service-worker.js", { scope: "/driver" }).catch(ignore);
}

async function start() {
  let cab: string | null;
  try {
    cab = await signIn();
  } catch (error) {
    if (hasStatus(error, 401, 403)) {
      showKeyRefused();
      return;
    }
    showClosed("No signal", "Signing in as soon as dispatch answers…");
    setTimeout(() => void start(), signInRetryMs);
    return;
  }
  if (cab === null) {
    showClosed("Sign in to drive", "Scan the QR code that your dispatcher shows you, or open its link.");
    return;
  }
  keepPageOnPhone();
  await drive(cab);
}

takeKeyFromLink();
addEventListener("hashchange", () => location.reload());
await start();
