// Where a driver says how large the cab is, and when the shift ends.
import type { Shift } from "./shift";
import { cityNow } from "../city-clock";
import { ask } from "../dialog";
import { field, h, labelled } from "../dom";
import { hourAndMinute, wallSeconds } from "../format";

const mostSeats = "16";
const dayMs = 86_400_000;
const minuteMs = 60_000;

export function askVehicle(shift: Shift) {
  const present = shift.vehicle;
  if (present === null) return;
  const presentEnd = present.shiftEndsAt === null ? "" : hourAndMinute(present.shiftEndsAt);
  const seats = field({ type: "number", min: "1", max: mostSeats, required: true, value: `${present.seats}` });
  const wheelchairs = field({ type: "number", min: "0", max: mostSeats, required: true, value: `${present.wheelchairs}` });

  // An end can be moved, but not taken back.
  const end = field({ type: "time", required: presentEnd !== "", value: presentEnd });
  const question = {
    title: "Your shift and cab",
    text: "You get no ride that would end after your shift. Riders in wheelchairs count among the seats.",
    fields: [
      labelled("Shift ends at", end),
      h("div", "row", labelled("Seats", seats), labelled("Wheelchair places", wheelchairs)),
    ],
    confirm: "Save",
  };
  ask(question, () => {
    const shiftEndsAt = end.value === presentEnd ? null : nextOnCityClock(end.valueAsNumber);
    shift.tell({ kind: "vehicle", vehicle: { seats: seats.valueAsNumber, wheelchairs: wheelchairs.valueAsNumber, shiftEndsAt } });
  });
}

/** The next moment at which the city's clock shows a time of day. The present minute means now, and not tomorrow. */
function nextOnCityClock(timeOfDayMs: number) {
  const now = new Date(cityNow());
  const sinceMs = (wallSeconds(now.toISOString()) * 1000 - timeOfDayMs + dayMs) % dayMs;
  const aheadMs = sinceMs < minuteMs ? 0 : dayMs - sinceMs;
  return new Date(Math.round(now.getTime() + aheadMs)).toISOString();
}
