import "maplibre-gl/dist/maplibre-gl.css";
import "uplot/dist/uPlot.min.css";
import "./styles/layout.css";
import "./styles/panels.css";

import type { Position } from "./model";
import { api } from "./api";
import { part } from "./dom";
import { setCityClock } from "./format";
import { CityMap, type MapEvents, type Pin } from "./map/city-map";
import { BookingForm } from "./panels/booking";
import { CabPanel } from "./panels/cab";
import { PolicyPanel } from "./panels/policy";
import { RidePanel } from "./panels/ride";
import { showFailure, showLive } from "./panels/status";
import { openTab, setUpTabs } from "./panels/tabs";
import { todayCharts } from "./panels/today";

const refreshMs = 1000;

/** Undefined until the roads have come; null in a browser without WebGL. */
let map: CityMap | null | undefined;

function showEnds(pickup: Position | null, dropoff: Position | null) {
  const pins: Pin[] = [];
  if (pickup) pins.push({ position: pickup, type: "pickup", label: "A" });
  if (dropoff) pins.push({ position: dropoff, type: "dropoff", label: "B" });
  map?.showPins("trip", pins);
}

const cab = new CabPanel({
  route: (route) => map?.showCab(route),
  found: ({ position }) => map?.reveal(position),
  pickRide: async (id) => ride.follow(await api.ride(id)),
});
const ride: RidePanel = new RidePanel({
  started({ pickup, dropoff }) {
    booking.close();
    openTab("ride");
    showEnds(pickup, dropoff);
    map?.reveal(pickup);
  },
  cabChanged: (id) => cab.select(id),
});
const booking = new BookingForm({ ends: showEnds, booked: (booked) => ride.follow(booked) });
const policy = new PolicyPanel();
const updateCharts = todayCharts();

function startBooking() {
  ride.close();
  cab.select(null);
  booking.open();
}

function showCab(id: string | null) {
  cab.select(id);
  openTab("cab");
}

const mapEvents: MapEvents = {
  wantsPoint: () => booking.needsDropoff,
  pickCab: showCab,
  pickPoint(point) {
    if (ride.isShown) startBooking();
    openTab("ride");
    booking.pick(point);
  },
};

async function openMap() {
  const [setup, roads] = await Promise.all([api.setup(), api.roads()]);
  part("sign-out").hidden = !setup.hasKeys;
  try {
    return new CityMap(roads, setup, refreshMs, mapEvents);
  } catch {
    return null;
  }
}

async function refresh() {
  if (map === undefined) map = await openMap();
  const snapshot = await api.snapshot();
  setCityClock(snapshot.now);
  showLive(snapshot, map !== null);
  map?.update(snapshot);
  updateCharts(snapshot.today);
  policy.update(snapshot.policy);
  ride.listen();
  void cab.refresh();
}

setUpTabs();
part("another").addEventListener("click", startBooking);
part("show-cab").addEventListener("click", () => showCab(ride.cab));

for (;;) {
  const pause = new Promise((resume) => setTimeout(resume, refreshMs));
  if (!document.hidden) await refresh().catch(showFailure);
  await pause;
}
