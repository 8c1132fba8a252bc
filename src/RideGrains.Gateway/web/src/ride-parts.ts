// The parts of a ride that the console and the rider's page both show.
import "./ride-parts.css";

import type { Receipt, ReceiptLine, RideProgress, RideStatus } from "./model";
import { h, row } from "./dom";
import { hourAndMinute, kilometres, minutes, money, percent } from "./format";
import { lineText, reasonText } from "./words";

const endings: RideStatus[] = ["completed", "cancelled", "rejected"];

export const isOpen = (ride: RideProgress) => !endings.includes(ride.status);

/** How far the ride has got, or why it ended unserved. */
export function progress(ride: RideProgress) {
  if (ride.status === "cancelled" || ride.status === "rejected") return h("p", "error", reasonText(ride.reason ?? ride.status));
  const reached = {
    "Booked": true,
    "Cab found": ride.status !== "scheduled" && ride.status !== "waiting",
    "Picked up": ride.status === "aboard" || ride.status === "completed",
    "Arrived": ride.status === "completed",
  };
  return h("ol", "steps", ...Object.entries(reached).map(([step, done]) => h("li", done ? "done" : "", step)));
}

export function receiptTable(ride: RideProgress, receipt: Receipt) {
  const lines = receipt.lines.map((line) => row(line.amount < 0 ? "refund" : "", describe(line), money(line.amount)));
  const total = row("", isOpen(ride) ? "At most" : "Total", money(receipt.total));
  const table = h("table", "receipt", h("tbody", "", ...lines), h("tfoot", "", total));
  table.ariaLabel = "Receipt";
  return table;
}

function describe(line: ReceiptLine) {
  const details: string[] = [];
  if (line.metres !== null) details.push(kilometres(line.metres));
  if (line.seconds !== null) details.push(minutes(line.seconds));
  if (line.addedDetour !== null) details.push(`${percent(line.addedDetour)} farther`);
  if (line.time !== null) details.push(`at ${hourAndMinute(line.time)}`);
  return h("span", "", lineText(line.kind), " ", h("small", "", details.join(" ")));
}
