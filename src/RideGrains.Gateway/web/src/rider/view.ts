import type { RidersRide } from "../model";
import { timeUntil } from "../city-clock";
import { h, hint } from "../dom";
import { dayAndMinute, hourAndMinute } from "../format";
import { isOpen, progress, receiptTable } from "../ride-parts";
import { dayOf, stopText, windowHours } from "../trip-words";

export function describe(ride: RidersRide) {
  const parts: HTMLElement[] = [h("h2", "", headline(ride)), ...directions(ride), hint(particulars(ride)), progress(ride)];
  if (ride.receipt) parts.push(receiptTable(ride, ride.receipt));
  if (isOpen(ride)) parts.push(hint("Your fare can fall, but never rise."));
  if (!isOpen(ride) && !ride.receipt) parts.push(hint("There is nothing to pay."));
  parts.push(hint(`Ride ${ride.id}, booked ${dayAndMinute(ride.bookedAt)}`));
  return parts;
}

function headline({ status, pickupEta, dropoffEta }: RidersRide) {
  switch (status) {
    case "scheduled":
      return "Your ride is booked";
    case "waiting":
      return "Finding you a cab";
    case "assigned":
      return pickupEta === null ? "Your cab is coming" : `Your cab is due ${timeUntil(pickupEta)}`;
    case "aboard":
      return dropoffEta === null ? "On your way" : `You arrive ${timeUntil(dropoffEta)}`;
    case "completed":
      return "You have arrived";
    case "cancelled":
      return "This ride has ended";
    case "rejected":
      return "Sorry, no cab could come";
  }
}

/** When and where the rider has to be, for as long as that matters. */
function directions(ride: RidersRide) {
  const { pickupWindow, pickupStop, dropoffStop } = ride;
  const awaitsPickup = isOpen(ride) && ride.status !== "aboard";
  const lines: string[] = [];
  if (awaitsPickup && pickupWindow) lines.push(`Pickup on ${dayOf(pickupWindow.from)}, ${windowHours(pickupWindow)}`);
  if (awaitsPickup && pickupStop) lines.push(`Get in at ${stopText(pickupStop)}`);
  if (isOpen(ride) && dropoffStop) lines.push(`Get out at ${stopText(dropoffStop)}`);
  return lines.map((line) => h("p", "place", line));
}

function particulars(ride: RidersRide) {
  const sentences: string[] = [];
  const addTime = (done: string, doneAt: string | null, due: string, dueAt: string | null) => {
    if (doneAt !== null) sentences.push(`${done} at ${hourAndMinute(doneAt)}.`);
    else if (dueAt !== null && isOpen(ride)) sentences.push(`${due} at about ${hourAndMinute(dueAt)}.`);
  };
  if (ride.cab !== null) sentences.push(`Cab ${ride.cab}.`);
  addTime("Picked up", ride.pickedUpAt, "Pickup", ride.pickupEta);
  addTime("Arrived", ride.droppedOffAt, "Arrival", ride.dropoffEta);
  return sentences.join(" ");
}
