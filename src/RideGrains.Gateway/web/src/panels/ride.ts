import type { Ride, RideStatus } from "../model";
import { api } from "../api";
import { button, facts, h, heading, hint, input, onAction, part, row, show, table } from "../dom";
import { clock, degrees, money, percent } from "../format";

const endings: RideStatus[] = ["completed", "cancelled", "rejected"];
const isOpen = (ride: Ride) => !endings.includes(ride.status);

export interface RideEvents {
  started(ride: Ride): void;
  cabChanged(cab: string | null): void;
}

/** Follows one ride to its end. */
export class RidePanel {
  private ride: Ride | null = null;
  private stream: EventSource | null = null;

  constructor(private readonly events: RideEvents) {
    onAction(part("find-ride"), part("find-error"), async () => this.follow(await api.ride(input("wanted-ride").value)));
    onAction(part("cancel"), part("ride-error"), async () => {
      if (this.ride) this.render(await api.cancel(this.ride.id));
    });
  }

  get isShown() {
    return this.ride !== null;
  }

  get cab() {
    return this.ride?.cab ?? null;
  }

  follow(ride: Ride) {
    this.close();
    part("followed").hidden = false;
    this.events.started(ride);
    this.ride = { ...ride, cab: null };
    this.render(ride);
    this.listen();
  }

  /** Opens the ride's stream if it needs one. A browser gives a stream up for good once the gateway has answered 503. */
  listen() {
    if (!this.ride || !isOpen(this.ride) || (this.stream && this.stream.readyState !== EventSource.CLOSED)) return;
    this.stream = api.events(this.ride.id);
    for (const name of ["status", "update"]) {
      this.stream.addEventListener(name, (event: MessageEvent<string>) => this.render(JSON.parse(event.data) as Ride));
    }
  }

  close() {
    this.stream?.close();
    this.ride = null;
    part("followed").hidden = true;
    part("ride-error").textContent = "";
  }

  private render(ride: Ride) {
    if (ride.id !== this.ride?.id) return;
    const cabInUse = (of: Ride) => (isOpen(of) ? of.cab : null);
    if (cabInUse(ride) !== cabInUse(this.ride)) this.events.cabChanged(cabInUse(ride));
    if (!isOpen(ride)) this.stream?.close();
    this.ride = ride;
    button("cancel").disabled = ride.status !== "waiting" && ride.status !== "assigned";
    button("show-cab").disabled = ride.cab === null;
    show(part("ride-view"), heading(ride.id, ride.status), progress(ride), summary(ride), ...stages(ride));
  }
}

function progress(ride: Ride) {
  if (ride.status === "cancelled" || ride.status === "rejected") {
    return h("p", "error", `Reason: ${ride.reason?.replaceAll("_", " ") ?? ride.status}`);
  }
  const reached = {
    waiting: true,
    assigned: ride.cab !== null,
    aboard: ride.pickedUpAt !== null,
    completed: ride.status === "completed",
  };
  return h("ol", "steps", ...Object.entries(reached).map(([step, done]) => h("li", done ? "done" : "", step)));
}

const summary = (ride: Ride) => facts({
  [ride.status === "completed" ? "Fare paid" : "Fare promised"]: money(ride.fare),
  "Quoted at most": money(ride.fareCeiling),
  "Solo fare": money(ride.soloFare),
  [ride.pickedUpAt ? "Picked up" : "Pickup due"]: clock(ride.pickedUpAt ?? ride.pickupEta),
  [ride.droppedOffAt ? "Dropped off" : "Drop-off due"]: clock(ride.droppedOffAt ?? ride.dropoffEta),
  "Booked at θ": degrees(ride.theta),
});

function stages({ sirHistory }: Ride) {
  if (sirHistory.length === 0) return [];
  const rows = sirHistory.map((stage) => row(
    stage.planned ? "planned" : "",
    clock(stage.time), `+${percent(stage.addedDetour)}`, money(stage.fareBefore), money(stage.fareAfter), money(stage.benefit)));
  return [
    h("h3", "", "SIR-γ STAGES"),
    table(["Pickup", "Detour", "Fare before", "Fare after", "Benefit"], rows),
    hint("A row for this rider's pickup and each later one; those still to come are in italics. "
      + "The benefit is the fall in the fare, less what the extra miles cost the rider."),
  ];
}
