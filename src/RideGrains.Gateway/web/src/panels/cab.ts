import type { Cab, CabRoute } from "../model";
import { api, ApiError } from "../api";
import { facts, h, heading, hint, input, onAction, part, row, show, table } from "../dom";
import { clock, count, kilometres } from "../format";

export interface CabEvents {
  route(route: CabRoute | null): void;
  found(cab: Cab): void;
  pickRide(id: string): Promise<void>;
}

/** Shows the selected cab's stops. */
export class CabPanel {
  private readonly view = part("cab-view");
  private id: string | null = null;

  constructor(private readonly events: CabEvents) {
    onAction(part("find-cab"), part("cab-error"), async () => {
      const { properties: cab } = await api.cab(input("wanted-cab").value);
      this.select(cab.id);
      events.found(cab);
    });
    onAction(this.view, part("cab-error"), async ({ target }) => {
      if (target instanceof HTMLButtonElement) await events.pickRide(target.textContent);
    });
    this.select(null);
  }

  select(id: string | null) {
    this.id = id;
    this.events.route(null);
    show(this.view, h("h2", "", id ?? "No cab selected"), hint(id === null ? "Click a cab on the map, or give its id." : "Loading…"));
    void this.refresh();
  }

  async refresh() {
    const id = this.id;
    if (id === null) return;
    try {
      const route = await api.cab(id);
      if (id !== this.id) return;
      this.events.route(route);
      show(this.view, ...describe(route.properties));
    } catch (error) {
      // After any other failure the last picture stays, and the next refresh tries again.
      if (error instanceof ApiError && error.status === 404 && id === this.id) this.select(null);
    }
  }
}

function describe(cab: Cab) {
  const idleState = cab.headTo ? "heading to demand" : "idle";
  const stops = cab.stops.map((stop, index) =>
    row("", `${index + 1}. ${stop.type === "pickup" ? "Pick up" : "Drop off"}`, h("button", "", stop.ride), clock(stop.eta)));
  return [
    heading(cab.id, stops.length > 0 ? "driving" : cab.onDuty ? idleState : "off duty"),
    facts({
      "Seats taken": `${cab.seatsTaken} of ${cab.seats}`,
      "Stops ahead": count(stops.length),
      "Driven": kilometres(cab.odometerMetres),
    }),
    stops.length > 0 ? table(["Stop", "Ride", "Due"], stops) : hint("It has no stops ahead."),
  ];
}
