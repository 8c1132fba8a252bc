// What a driver tells dispatch, and what it does to the stop list.
import type { Cab, Position, Stop, Vehicle } from "../model";

export type Content =
  | { kind: "position"; position: Position }
  | { kind: "sign_on"; position: Position; shiftEndsAt?: string }
  | { kind: "vehicle"; vehicle: Vehicle }
  | { kind: "sign_off" }
  | { kind: "breakdown"; position?: Position }
  | { kind: "pickup" | "dropoff" | "no_show"; ride: string; position?: Position }
  | { kind: "decline"; ride: string };

/** `at` is when it happened, on the city's clock. */
export type Message = Content & { id: string; at: string };

/** What the driver has to do. */
export type Work = Pick<Cab, "onDuty" | "stops" | "headTo">;

export const noWork: Work = { onDuty: false, stops: [], headTo: null };

/** The work as it will be once dispatch has the message, so that a driver without signal can go on. */
export function after(work: Work, message: Message): Work {
  const without = (isGone: (stop: Stop) => boolean) => work.stops.filter((stop) => !isGone(stop));
  const awaitsPickup = (ride: string) => work.stops.some((stop) => stop.ride === ride && stop.type === "pickup");
  switch (message.kind) {
    case "position":
    case "vehicle":
      return work;
    case "sign_on":
      return { ...work, onDuty: true };
    case "sign_off":
      return { ...noWork, stops: without((stop) => awaitsPickup(stop.ride)) };
    case "breakdown":
      return noWork;
    case "pickup":
    case "dropoff":
      return { ...work, stops: without((stop) => stop.ride === message.ride && stop.type === message.kind) };
    case "no_show":
    case "decline":
      return { ...work, stops: without((stop) => stop.ride === message.ride) };
  }
}

const labels: Record<Message["kind"], string> = {
  position: "Position",
  sign_on: "On duty",
  vehicle: "Cab and shift",
  sign_off: "Break",
  breakdown: "Breakdown",
  pickup: "Picked up",
  dropoff: "Dropped off",
  no_show: "No-show of",
  decline: "Declined",
};

export const describeMessage = (message: Message) =>
  ("ride" in message ? `${labels[message.kind]} ${message.ride}` : labels[message.kind]);
