import type { Cab, CabRoute } from "../../model";
import { facts, h, heading, hint, link, part, row, show, table } from "../../dom";
import { clock, count, kilometres, lastCityReading, plural } from "../../format";
import { hasStatus, messageOf } from "../../http";
import { isShiftOver } from "../../vehicle-words";
import { addressOf } from "../address";
import { api } from "../api";

/** Follows the selected cab: the one that is open, or that of the open ride. */
export class CabPanel {
  private readonly view = part("cab-view");
  private id: string | null = null;

  constructor(private readonly showRoute: (route: CabRoute | null) => void) {}

  select(id: string | null) {
    if (id === this.id) return;
    this.id = id;
    this.showRoute(null);
    show(this.view, hint("Loading…"));
  }

  /** Gives the cab, or null when none is selected or it could not be read. */
  async refresh(): Promise<Cab | null> {
    const id = this.id;
    if (id === null) return null;
    try {
      const route = await api.cab(id);
      if (id !== this.id) return null;
      this.showRoute(route);
      show(this.view, ...describe(route.properties));
      return route.properties;
    } catch (error) {
      // After any other failure the last picture stays, and the next refresh tries again.
      if (hasStatus(error, 400, 404) && id === this.id) show(this.view, h("p", "error", messageOf(error)));
      return null;
    }
  }
}

function stateOf(cab: Cab) {
  if (!cab.onDuty) return "off duty";
  if (cab.stops.length > 0) return "driving";
  if (isShiftOver(cab.shiftEndsAt, lastCityReading())) return "shift over";
  return cab.headTo ? "heading to demand" : "idle";
}

function describe(cab: Cab) {
  const stops = cab.stops.map((stop, index) => row(
    "",
    `${index + 1}. ${stop.type === "pickup" ? "Pick up" : "Drop off"}${stop.name ? ` at ${stop.name}` : ""}`,
    link(addressOf("rides", stop.ride), "", stop.ride),
    stop.wheelchairs > 0 ? `${stop.seats}, ${plural(stop.wheelchairs, "wheelchair")}` : `${stop.seats}`,
    clock(stop.eta),
  ));
  return [
    heading(cab.id, stateOf(cab)),
    facts({
      "Seats taken": `${cab.seatsTaken} of ${cab.seats}`,
      "Stops ahead": count(stops.length),
      "Driven": kilometres(cab.odometerMetres),
      ...(cab.wheelchairs > 0 && { "Wheelchairs": `${cab.wheelchairsTaken} of ${cab.wheelchairs}` }),
      ...(cab.shiftEndsAt !== null && { "Shift ends": clock(cab.shiftEndsAt) }),
    }),
    stops.length > 0 ? table(["Stop", "Ride", "Riders", "Due"], stops) : hint("It has no stops ahead."),
  ];
}
