import "uplot/dist/uPlot.min.css";
import "./panels.css";
import "./layout.css";

import type { Pin } from "../map/street-map";
import { byId, part } from "../dom";
import { setCityClock } from "../format";
import { pause } from "../http";
import { isOpen } from "../ride-parts";
import { currentAddress, goTo } from "./address";
import { api } from "./api";
import { CityMap, type MapEvents } from "./city-map";
import { Office } from "./office/office";
import { BookingForm } from "./panels/booking";
import { CabPanel } from "./panels/cab";
import { cabList } from "./panels/cab-list";
import { PolicyPanel } from "./panels/policy";
import { RidePanel } from "./panels/ride";
import { RideList } from "./panels/ride-list";
import { showFailure, showLive } from "./panels/status";
import { todayCharts } from "./panels/today";
import { scrollToStart, setUpTabs, showTab } from "./tabs";

const refreshMs = 1000;

/** Undefined until the roads have come; null in a browser without WebGL. */
let map: CityMap | null | undefined;
let address = currentAddress();

const booking = new BookingForm({ endsChanged: showEnds, booked: ({ id }) => goTo("rides", id) });
const rides = new RideList();
const ride = new RidePanel((id) => rides.find(id));
const cabs = cabList();
const cab = new CabPanel((route) => map?.showCab(route));
const policy = new PolicyPanel();
const office = new Office();
const updateCharts = todayCharts();

// What a click means depends on the tab alone. Where cabs are dense, nearly every point has one within reach.
const mapEvents: MapEvents = {
  wantsPoint: () => address.tab === "book",
  pickCab: (id) => goTo("cabs", id),
  pickPoint(point) {
    goTo("book");
    booking.pick(point);
  },
};

function showEnds() {
  const ends = address.tab === "book" ? booking.ends : ride.placed;
  const pins: Pin[] = [];
  if (ends?.pickup) pins.push({ position: ends.pickup, type: "pickup", label: "A" });
  if (ends?.dropoff) pins.push({ position: ends.dropoff, type: "dropoff", label: "B" });
  map?.showPins("trip", pins);
}

function selectedCab() {
  if (address.tab === "cabs") return address.id;
  return ride.placed && isOpen(ride.placed) ? ride.placed.cab : null;
}

/** Reads what the open tab shows. Gives the place of the open ride or cab, if there is one. */
async function refreshTab() {
  const { tab, id } = address;
  if (tab === "rides" && id === null) rides.refresh();
  if (tab === "cabs" && id === null) cabs.refresh();
  if (tab === "office") await office.report.load();
  await ride.refresh();
  showEnds();
  cab.select(selectedCab());
  const shownCab = await cab.refresh();
  return ride.placed?.pickup ?? shownCab?.position;
}

async function openAddress() {
  address = currentAddress();
  const { tab, id } = address;
  showTab(tab);
  ride.select(tab === "rides" ? id : null);
  for (const name of ["ride", "cab"]) {
    part(`all-${name}s`).hidden = id !== null;
    part(`one-${name}`).hidden = id === null;
  }
  if (tab === "office") office.open();
  scrollToStart(tab);
  const place = await refreshTab();
  if (place) map?.reveal(place);
}

async function openMap() {
  const [setup, roads, service] = await Promise.all([api.setup(), api.roads(), api.service()]);
  part("sign-out").hidden = !setup.hasKeys;
  try {
    return new CityMap(roads, service, setup, refreshMs, mapEvents);
  } catch {
    return null;
  }
}

async function refresh() {
  if (map === undefined) map = await openMap();
  const snapshot = await api.snapshot();
  const today = snapshot.now.slice(0, 10);
  setCityClock(snapshot.now, snapshot.locale);
  showLive(snapshot, map !== null);
  map?.update(snapshot);
  updateCharts(snapshot.today);
  policy.update(snapshot.policy);
  rides.setToday(today);
  office.report.setToday(today);
}

setUpTabs();
showTab(address.tab);
byId("legend-box", HTMLDetailsElement).open = matchMedia("(min-width: 821px)").matches;

// Times and amounts are shown by the city's clock and currency, which the first snapshot sets.
await refresh().catch(showFailure);
addEventListener("hashchange", () => void openAddress());
await openAddress();

for (;;) {
  const rest = pause(refreshMs);
  if (!document.hidden) await Promise.all([refresh().catch(showFailure), refreshTab()]);
  await rest;
}
