import type { HistoryEntry, ListedRide, Ride } from "../../model";
import { facts, h, heading, hint, link, particularsList, row, table } from "../../dom";
import { clock, dayAndMinute, degrees, money, percent } from "../../format";
import { progress, receiptTable } from "../../ride-parts";
import { dayOf, stopText, windowHours } from "../../trip-words";
import { partyText } from "../../vehicle-words";
import { flagText, historyText } from "../../words";
import { addressOf } from "../address";

export const flagBadges = (ride: ListedRide) =>
  h("p", "flags", ...ride.flags.map((flag) => h("span", "badge flag", flagText(flag))));

/** Describes a ride. One that only the ledger still has lacks its forecasts, receipt and history. */
export function describeRide(ride: Ride | ListedRide) {
  const whole = "history" in ride ? ride : null;
  return [
    heading(ride.id, ride.status),
    flagBadges(ride),
    progress(ride),
    facts({
      [ride.status === "completed" ? "Fare paid" : "Fare promised"]: money(ride.fare),
      "Quoted at most": money(whole?.fareCeiling ?? null),
      "Driver's pay": money(ride.driverPay),
      "Booked": ride.pickupWindow ? dayAndMinute(ride.bookedAt).slice(5) : clock(ride.bookedAt),
      [ride.pickedUpAt ? "Picked up" : "Pickup due"]: clock(ride.pickedUpAt ?? whole?.pickupEta ?? null),
      [ride.droppedOffAt ? "Dropped off" : "Drop-off due"]: clock(ride.droppedOffAt ?? whole?.dropoffEta ?? null),
    }),
    particulars(ride, whole),
  ];
}

export function explainRide(ride: Ride | ListedRide) {
  if (!("history" in ride)) return [hint("Only the ledger still has this ride, so it has no receipt or history.")];
  const receipt = ride.receipt ? [h("h3", "", "RECEIPT"), receiptTable(ride, ride.receipt)] : [];
  const history = ride.history.length > 0 ? [h("h3", "", "HISTORY"), h("ol", "history", ...ride.history.map(historyItem))] : [];
  return [...receipt, ...history];
}

export const describeStages = ({ sirHistory, theta }: Ride) => [
  table(["Pickup", "Detour", "Fare before", "Fare after", "Benefit"], sirHistory.map((stage) => row(
    stage.planned ? "planned" : "",
    clock(stage.time), `+${percent(stage.addedDetour)}`, money(stage.fareBefore), money(stage.fareAfter), money(stage.benefit)))),
  hint(`Booked at θ = ${degrees(theta)}. A row for this rider's pickup and each later one; those still to come are in italics. `
    + "The benefit is the fall in the fare, less what the extra miles cost the rider."),
];

function particulars(ride: ListedRide, whole: Ride | null) {
  return particularsList({
    "Day": dayOf(ride.pickupWindow?.from ?? ride.bookedAt),
    "Pickup window": ride.pickupWindow && windowHours(ride.pickupWindow),
    "Arrive by": whole?.arriveBy ? dayAndMinute(whole.arriveBy) : null,
    "From stop": whole?.pickupStop ? stopText(whole.pickupStop) : null,
    "To stop": whole?.dropoffStop ? stopText(whole.dropoffStop) : null,
    "Party": partyText(ride),
    "Cab": ride.cab === null ? null : link(addressOf("cabs", ride.cab), "", ride.cab),
    "Reference": ride.reference,
    "Note": ride.note,
    "Erased": ride.erased ? "Its places, reference and note are gone." : null,
  });
}

function historyItem(entry: HistoryEntry) {
  const details: string[] = [];
  if (entry.cab !== null) details.push(entry.cab);
  if (entry.fare !== null) details.push(`fare ${money(entry.fare)}`);
  if (entry.driverPay !== null) details.push(`pay ${money(entry.driverPay)}`);
  const what = historyText(entry.event) + (entry.by === null ? "" : ` by ${entry.by}`);
  const note = entry.note === null ? [] : [h("q", "", entry.note)];
  return h("li", "", h("time", "", clock(entry.time)), h("div", "", what, " ", h("small", "", details.join(", ")), ...note));
}
