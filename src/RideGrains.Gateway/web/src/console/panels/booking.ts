import type { Position, Quote, Ride, Trip } from "../../model";
import { messageOf } from "../../http";
import { api } from "../api";
import { button, byId, facts, h, hint, input, onAction, part, particularsList } from "../../dom";
import { degrees, duration, kilometres, money } from "../../format";
import { stopText, windowText } from "../../trip-words";
import { readWish, showWishTime } from "./wish";

export interface BookingEvents {
  endsChanged(): void;
  booked(ride: Ride): void;
}

/** The form that turns two points into a quote, and the quote into a ride. */
export class BookingForm {
  private readonly form = byId("booking", HTMLFormElement);
  private readonly pickup = input("pickup");
  private readonly dropoff = input("dropoff");

  /** The trip on the form. Its id stays the same until the trip changes, so pressing Book twice books once. */
  private draft: { trip: Trip; id: string } | null = null;

  constructor(private readonly events: BookingEvents) {
    this.form.addEventListener("change", ({ target }) => {
      const changesTrip = target instanceof Element && target.closest("#trip") !== null;
      if (changesTrip) void this.requote();
    });
    // The fields are emptied only after the event.
    this.form.addEventListener("reset", () => setTimeout(() => void this.requote()));
    onAction(this.form, part("booking-error"), async () => {
      if (!this.draft) return;
      const ride = await api.book({
        ...this.draft.trip,
        ...readWish(),
        id: input("booking-id").value || this.draft.id,
        reference: input("booking-reference").value.trim() || undefined,
        note: input("booking-note").value.trim() || undefined,
      });
      this.form.reset();
      events.booked(ride);
    });
  }

  get ends() {
    return { pickup: parse(this.pickup.value), dropoff: parse(this.dropoff.value) };
  }

  /** Takes a point as the drop-off if one is due, and else as the pickup of a new trip. */
  pick({ lat, lon }: Position) {
    const needsDropoff = this.pickup.value !== "" && this.dropoff.value === "";
    const field = needsDropoff ? this.dropoff : this.pickup;
    this.dropoff.value = "";
    field.value = `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
    void this.requote();
  }

  private async requote() {
    const { pickup, dropoff } = this.ends;
    const party = { seats: Number(input("seats").value), wheelchairs: Number(input("wheelchairs").value) };
    const trip = pickup && dropoff && { pickup, dropoff, ...party, pool: input("pool").checked };
    const draft = (this.draft = trip && { trip, id: newId() });
    showWishTime();
    this.events.endsChanged();
    button("book-ride").disabled = true;
    part("booking-error").textContent = "";
    if (!draft) {
      const unread = (!pickup && this.pickup.value) || (!dropoff && this.dropoff.value);
      part("quote").replaceChildren(...(unread ? [h("p", "error", `'${unread}' is not a point such as 40.75, -73.99.`)] : []));
      return;
    }

    part("quote").replaceChildren(hint("Pricing…"));
    const answer = await quoteOf(draft.trip).catch(messageOf);
    if (draft !== this.draft) return;
    part("quote").replaceChildren(...(typeof answer === "string" ? [h("p", "error", answer)] : describe(answer)));
    button("book-ride").disabled = typeof answer === "string";
  }
}

function parse(text: string): Position | null {
  const match = /^\s*(-?\d+(?:\.\d+)?)[\s,]+(-?\d+(?:\.\d+)?)\s*$/.exec(text);
  const [lat, lon] = [Number(match?.[1]), Number(match?.[2])];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : null;
}

const newId = () => `console-${Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("")}`;

const quoteOf = async (trip: Trip) => api.quote({ ...trip, ...readWish() });

const describe = (quote: Quote) => [
  figures(quote),
  particularsList({
    "Pickup window": quote.pickupWindow && windowText(quote.pickupWindow),
    "From stop": quote.pickupStop && stopText(quote.pickupStop),
    "To stop": quote.dropoffStop && stopText(quote.dropoffStop),
  }),
];

const figures = (quote: Quote) => facts({
  "Pays at most": money(quote.fareCeiling),
  "Solo fare": money(quote.soloFare),
  "Discount slope θ": degrees(quote.theta),
  "Distance": kilometres(quote.directMetres),
  "Direct time": duration(quote.directSeconds),
  "Longest wait": duration(quote.maxWaitSeconds),
});
