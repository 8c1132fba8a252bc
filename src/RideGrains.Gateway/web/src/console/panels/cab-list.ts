import type { ListedCab } from "../../model";
import { badge, h, input, link, onAction, part } from "../../dom";
import { lastCityReading, plural } from "../../format";
import { vehicleNotes } from "../../vehicle-words";
import { addressOf, goTo } from "../address";
import { api } from "../api";
import { PagedList } from "../paged-list";

/** The cabs in service, and a way to open any other by its id. */
export function cabList() {
  onAction(part("find-cab"), part("find-cab-error"), async () => {
    const route = await api.cab(input("wanted-cab").value.trim());
    goTo("cabs", route.properties.id);
  });
  return new PagedList(part("cab-list"), api.cabs, describe, "No cab is in service.");
}

const describe = (cab: ListedCab) => link(
  addressOf("cabs", cab.id),
  "entry",
  h("strong", "", cab.id),
  badge(cab.stops > 0 ? "driving" : "idle"),
  h("small", "", [
    `${cab.seatsTaken} of ${plural(cab.seats, "seat")} taken`,
    `${plural(cab.stops, "stop")} ahead`,
    ...vehicleNotes(cab, lastCityReading()),
  ].join(", ")),
);
