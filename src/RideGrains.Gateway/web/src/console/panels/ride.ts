import type { ListedRide, Ride } from "../../model";
import { h, hint, part, show } from "../../dom";
import { hasStatus, messageOf } from "../../http";
import { isOpen } from "../../ride-parts";
import { api } from "../api";
import { shareLink } from "../sharing";
import { askToAbort, askToAdjust, askToCancel, askToErase, askToReassign } from "./corrections";
import { describeRide, describeStages, explainRide } from "./ride-view";

type ShownRide = Ride | ListedRide;

interface Action { button: string; isPossible(ride: ShownRide): boolean; start(ride: ShownRide): void }

const awaitsPickup = (ride: ShownRide) => ["scheduled", "waiting", "assigned"].includes(ride.status);
const riderLinkOf = (ride: ShownRide) => ("riderLink" in ride && !ride.erased ? ride.riderLink : null);

const actions: Action[] = [
  { button: "share", isPossible: (ride) => riderLinkOf(ride) !== null, start: shareRide },
  { button: "reassign", isPossible: awaitsPickup, start: askToReassign },
  { button: "cancel", isPossible: awaitsPickup, start: askToCancel },
  { button: "abort", isPossible: isOpen, start: askToAbort },
  { button: "adjust", isPossible: (ride) => !isOpen(ride) && "history" in ride, start: askToAdjust },
  { button: "erase", isPossible: (ride) => !isOpen(ride) && !ride.erased, start: askToErase },
];

/** Follows the open ride, also past its end, since a late message or a correction can still change it. */
export class RidePanel {
  private id: string | null = null;
  private ride: ShownRide | null = null;

  /** @param findListed Gives the ledger's row, for a ride that has outlived its grain. */
  constructor(private readonly findListed: (id: string) => ListedRide | undefined) {
    for (const action of actions) {
      part(action.button).addEventListener("click", () => {
        if (this.ride) action.start(this.ride);
      });
    }
  }

  /** The open ride with its places, if they are known. */
  get placed() {
    return this.ride && "history" in this.ride && !this.ride.erased ? this.ride : null;
  }

  select(id: string | null) {
    this.id = id;
    this.showNoRide(hint("Loading…"));
  }

  async refresh() {
    const id = this.id;
    if (id === null) return;
    try {
      const ride = await api.ride(id);
      if (id === this.id) this.render(ride);
    } catch (error) {
      // After any other failure the last picture stays, and the next refresh tries again.
      if (!hasStatus(error, 400, 404) || id !== this.id) return;
      const listed = this.findListed(id);
      if (listed) this.render(listed);
      else this.showNoRide(h("p", "error", messageOf(error)));
    }
  }

  private showNoRide(message: HTMLElement) {
    this.ride = null;
    show(part("ride-view"), message);
    part("ride-more").hidden = true;
  }

  private render(ride: ShownRide) {
    this.ride = ride;
    show(part("ride-view"), ...describeRide(ride));
    show(part("ride-account"), ...explainRide(ride));
    for (const action of actions) part(action.button).hidden = !action.isPossible(ride);
    const hasStages = "sirHistory" in ride && ride.sirHistory.length > 0;
    part("stages").hidden = !hasStages;
    if (hasStages) show(part("stages-view"), ...describeStages(ride));
    part("ride-more").hidden = false;
  }
}

function shareRide(ride: ShownRide) {
  const path = riderLinkOf(ride);
  if (path !== null) shareLink("The rider's link", "It shows this one ride, its cab and its receipt, until it expires.", path);
}
