import type { MultiLineString } from "geojson";
import type { Tiles } from "../model";
import { hint, part } from "../dom";
import { call, hasStatus, pause } from "../http";
import { TripMap } from "./trip-map";

const retryMs = 5000;

export const fetchStreets = () => Promise.all([call<MultiLineString>("GET", "/map/roads"), call<Tiles>("GET", "/map/setup")]);

/** Opens the map once the streets have come. Null without WebGL or a valid key; the page works without a map. */
export async function openTripMap(): Promise<TripMap | null> {
  for (;;) {
    try {
      return draw(...await fetchStreets());
    } catch (error) {
      if (hasStatus(error, 401)) return null;
      await pause(retryMs);
    }
  }
}

function draw(roads: MultiLineString, tiles: Tiles) {
  try {
    return new TripMap(roads, tiles);
  } catch {
    part("map").replaceChildren(hint("This browser cannot draw the map."));
    return null;
  }
}
