// What the driver reads.
import type { Pin } from "../map/street-map";
import type { TripMap } from "../map/trip-map";
import type { Position, Stop, Vehicle } from "../model";
import type { Shift } from "./shift";
import { cityNow, timeUntil } from "../city-clock";
import { h, hint, link, part, show } from "../dom";
import { hourAndMinute, kilometres, plural } from "../format";
import { showState } from "../trip-page";
import { isShiftOver, partyText, vehicleNotes } from "../vehicle-words";
import { metresBetween } from "./locator";
import { describeMessage, type Work } from "./messages";

const verbs = { pickup: "Pick up", dropoff: "Drop off" };

/** With good signal a message is gone by then, and is never listed as unsent. */
const usualDeliveryMs = 1500;

export function showShift(shift: Shift, work: Work) {
  if (shift.hasSignal) showState(work.onDuty ? "On duty" : "Off duty", work.onDuty ? "good" : "muted");
  else showState("No signal", "bad");
  show(part("task"), ...describeTask(work, shift.position, shift.vehicle));
  show(part("later"), ...work.stops.slice(1).map((stop) => timed(stop.eta, laterText(stop))));
  part("later-box").hidden = work.stops.length < 2;
  show(part("warnings"), ...warnings(shift).map((text) => h("p", "notice", text)));
  showUnsent(shift);

  const refusals = shift.outbox.refusals;
  part("refusal-box").hidden = refusals.length === 0;
  show(part("refusals"), ...refusals.map(({ message, why }) => timed(message.at, `${describeMessage(message)}: ${why}`)));
}

export function drawShift(map: TripMap, shift: Shift, { stops, headTo }: Work) {
  const pins: Pin[] = stops.map(({ position, type }, index) => ({ position, type, label: `${index + 1}` }));
  if (headTo && stops.length === 0) pins.push({ position: headTo, type: "pickup", label: "★" });
  const inView = pins.slice(0, 1).map((pin) => pin.position);
  const position = shift.position;
  if (position) {
    pins.push({ position, type: "cab", label: "" });
    inView.push(position);
  }
  map.show(pins.toReversed(), inView, shift.route);
}

const timed = (time: string, text: string) => h("li", "", h("time", "", hourAndMinute(time)), h("span", "", text));

function describeTask({ onDuty, stops, headTo }: Work, position: Position | undefined, vehicle: Vehicle | null) {
  const [stop] = stops;
  if (stop) return describeStop(stop, position);
  if (!onDuty) return [h("h2", "", "You are off duty"), hint("On duty, your position goes to dispatch and you are given rides.")];
  if (headTo) return [titleWithLink("Drive toward the star", headTo), hint("Riders are waiting there. You have no ride yet.")];
  if (isShiftOver(vehicle?.shiftEndsAt ?? null, cityNow())) {
    return [h("h2", "", "Your shift is over"), hint("You get no more rides. Press Break to go off duty, or Shift to work longer.")];
  }
  const waiting = [h("h2", "", "Waiting for a ride"), hint("Keep this page on the screen, or dispatch loses touch with you.")];
  return vehicle ? [...waiting, hint(vehicleText(vehicle))] : waiting;
}

const vehicleText = (vehicle: Vehicle) => `${[plural(vehicle.seats, "seat"), ...vehicleNotes(vehicle, cityNow())].join(", ")}.`;

function laterText(stop: Stop) {
  const party = stop.wheelchairs > 0 ? ` (${partyText(stop)})` : "";
  const place = stop.name ? ` at ${stop.name}` : "";
  const notBefore = stop.pickupWindow ? `, not before ${hourAndMinute(stop.pickupWindow.from)}` : "";
  return `${verbs[stop.type]} ${stop.ride}${party}${place}${notBefore}`;
}

function describeStop(stop: Stop, position: Position | undefined) {
  const distance = position ? `, ${kilometres(metresBetween(position, stop.position))} away` : "";
  const parts = [
    titleWithLink(`${verbs[stop.type]} ${partyText(stop)}`, stop.position),
    hint(`Due ${timeUntil(stop.eta)}${distance}. Ride ${stop.ride}`),
  ];
  if (stop.name) parts.push(h("p", "place", `At ${stop.name}`));
  if (stop.pickupWindow) {
    const { from, to } = stop.pickupWindow;
    parts.push(h("p", "place", `Not before ${hourAndMinute(from)}, and by ${hourAndMinute(to)}`));
  }
  return stop.note ? [...parts, h("p", "note", stop.note)] : parts;
}

const titleWithLink = (title: string, to: Position) =>
  h("div", "title", h("h2", "", title), link(navigationLink(to), "button", "Navigate"));

/** Opens the phone's own navigation app. Apple's devices know no `geo:` links. */
function navigationLink({ lat, lon }: Position) {
  const place = `${lat.toFixed(6)},${lon.toFixed(6)}`;
  return /iPhone|iPad|Macintosh/.test(navigator.userAgent) ? `maps://?daddr=${place}&dirflg=d` : `geo:${place}?q=${place}`;
}

function warnings(shift: Shift) {
  const texts: string[] = [];
  const { trouble, current } = shift.locator;
  if (shift.wasSignedOff) texts.push("Dispatch took you off duty, as it does when it hears nothing from this phone for a while.");
  if (trouble !== null && current === undefined) {
    texts.push(`${trouble} ${shift.isWorking ? "Dispatch goes by your stops." : "Or tap the map where you are."}`);
  }
  if (trouble === null && shift.position === undefined) texts.push("Finding your position…");
  if (!shift.outbox.survivesReload) texts.push("This browser stores nothing. Do not reload the page while messages are unsent.");
  return texts;
}

function showUnsent({ outbox }: Shift) {
  const unsent = outbox.unsent;
  const others = unsent.filter((message) => message.kind !== "position");
  const positions = unsent.length - others.length;
  const isSlow = others.some((message) => cityNow() - Date.parse(message.at) > usualDeliveryMs);
  part("unsent").hidden = unsent.length === 0 || !(outbox.isStalled || isSlow);
  const items = others.map((message) => timed(message.at, describeMessage(message)));
  if (positions > 0) items.push(h("li", "", plural(positions, "position")));
  show(part("unsent-list"), ...items);
}
