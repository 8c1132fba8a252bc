import type { ListedRide, Page } from "../../model";
import { badge, h, input, link, part, select } from "../../dom";
import { dayAndMinute, money } from "../../format";
import { hasStatus } from "../../http";
import { windowText } from "../../trip-words";
import { addressOf } from "../address";
import { api } from "../api";
import { PagedList } from "../paged-list";
import { flagBadges } from "./ride-view";

const noRides: Page<ListedRide> = { items: [], next: null };

/** The rides that the filters or the search pick, flagged ones first. */
export class RideList {
  private readonly list = new PagedList(part("ride-list"), (cursor) => this.fetchPage(cursor), describe, "No ride matches.");
  private listed: ListedRide[] = [];
  private followsToday = true;

  constructor() {
    const form = part("ride-filter");
    input("filter-date").addEventListener("input", () => (this.followsToday = false));
    form.addEventListener("input", () => {
      part("filters").toggleAttribute("disabled", searchText() !== "");
      input("filter-date").disabled = isForAnyDay();
      this.list.restart();
    });
    form.addEventListener("submit", (event) => event.preventDefault());
  }

  /** Keeps the filter on the city's day, until the operator chooses one. */
  setToday(date: string) {
    const day = input("filter-date");
    if (this.followsToday && day.value !== date) day.value = date;
  }

  refresh() {
    this.list.refresh();
  }

  find(id: string) {
    return this.listed.find((ride) => ride.id === id);
  }

  private async fetchPage(cursor: string | null) {
    const page = searchText() === "" ? await filter(cursor) : await search(searchText(), cursor);
    this.listed = page.items;
    return page;
  }
}

const searchText = () => input("ride-search").value.trim();

/** Most scheduled rides are for another day than the one that the filter shows. */
const isForAnyDay = () => select("filter-status").value === "scheduled";

const filter = (cursor: string | null) => api.rides({
  date: isForAnyDay() ? null : input("filter-date").value,
  status: select("filter-status").value,
  cab: input("filter-cab").value.trim(),
  flagged: input("filter-flagged").checked ? "true" : null,
  order: "flagged",
  cursor,
});

/** The ride with that id, then the rides of any day with that reference. The id is found without a ledger too. */
async function search(text: string, cursor: string | null): Promise<Page<ListedRide>> {
  const ignoring = <T>(statuses: number[], instead: T) => (error: unknown) => {
    if (hasStatus(error, ...statuses)) return instead;
    throw error;
  };
  const canBeId = cursor === null && text !== "." && text !== "..";
  const [byId, byReference] = await Promise.all([
    canBeId ? api.ride(text).catch(ignoring([400, 404], null)) : null,
    api.rides({ reference: text, cursor }).catch(ignoring([501], noRides)),
  ]);
  const others = byReference.items.filter((ride) => ride.id !== byId?.id);
  return { items: byId ? [byId, ...others] : others, next: byReference.next };
}

function describe(ride: ListedRide) {
  const when = ride.pickupWindow ? `for ${windowText(ride.pickupWindow)}` : dayAndMinute(ride.bookedAt);
  const details = [when, ride.reference, ride.cab, ride.fare === null ? null : money(ride.fare)];
  const summary = h("small", "", details.filter((detail) => detail !== null).join(" · "));
  return link(addressOf("rides", ride.id), "entry", h("strong", "", ride.id), badge(ride.status), summary, flagBadges(ride));
}
