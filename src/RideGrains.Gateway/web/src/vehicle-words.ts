// Parties, wheelchair places and shifts, as every page words them.
import type { Vehicle } from "./model";
import { hourAndMinute, plural } from "./format";

export function partyText({ seats, wheelchairs }: { seats: number; wheelchairs: number }) {
  if (wheelchairs === 0) return plural(seats, "rider");
  const seated = wheelchairs === 1 ? "in a wheelchair" : "in wheelchairs";
  return wheelchairs === seats ? `${plural(seats, "rider")} ${seated}` : `${seats} riders, ${wheelchairs} ${seated}`;
}

export const isShiftOver = (endsAt: string | null, nowMs: number) => endsAt !== null && Date.parse(endsAt) <= nowMs;

/** The wheelchair places and the end of the shift, as far as the cab has them. */
export function vehicleNotes({ wheelchairs, shiftEndsAt }: Vehicle, nowMs: number) {
  const notes = wheelchairs > 0 ? [plural(wheelchairs, "wheelchair place")] : [];
  if (shiftEndsAt === null) return notes;
  return [...notes, `shift ${isShiftOver(shiftEndsAt, nowMs) ? "ended" : "ends"} at ${hourAndMinute(shiftEndsAt)}`];
}
