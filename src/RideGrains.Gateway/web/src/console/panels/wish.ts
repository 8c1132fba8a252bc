// The part of the booking form that says when the rider wants to travel.
import type { Wish } from "../../model";
import { input, part, select } from "../../dom";
import { cityZone, dayAndMinute, lastCityReading } from "../../format";

const hourMs = 3_600_000;

/** Shows the field for a time when one is wanted, starting from the next full hour but one. */
export function showWishTime() {
  const isAhead = select("wish").value !== "";
  if (isAhead && part("wish-time-box").hidden) {
    const soon = new Date(Math.ceil(lastCityReading() / hourMs + 1) * hourMs);
    input("wish-time").value = dayAndMinute(soon.toISOString()).replace(" ", "T");
  }
  part("wish-time-box").hidden = !isAhead;
}

/** Throws for a time that the city's clock never shows. Of one that it shows twice, the first counts. */
export function readWish(): Wish {
  const kind = select("wish").value;
  if (kind === "") return {};
  const clock = input("wish-time").value;
  if (!/^\d{4}-/.test(clock)) throw new Error("Give the day and the time.");
  const [moment] = cityZone.momentsOf(clock);
  if (moment === undefined) {
    throw new Error(`There is no ${clock.replace("T", " ")} in ${cityZone.name}: a clock change skips it.`);
  }
  return { [kind]: moment };
}
