import type { FeatureCollection } from "geojson";
import type { CabMarker } from "../model";
import { h } from "../dom";
import { serviceColour, zoneColour } from "../map/style";

export const loads = [
  { name: "Idle cab", colour: "#6f7f94" },
  { name: "Going to a pickup", colour: "#e8edf4" },
  { name: "1 rider", colour: "#56b4f5" },
  { name: "2 riders", colour: "#f5c542" },
  { name: "3 or more", colour: "#ff7a59" },
];

/** The cab's index in `loads`. */
export const loadOf = (cab: CabMarker) => (cab.riders > 0 ? 1 + Math.min(cab.riders, 3) : Math.min(cab.stops, 1));

export function legend(busiestZone: number, service: FeatureCollection) {
  const entry = (name: string, colour: string, shape = "") => {
    const swatch = h("i", shape);
    swatch.style.background = colour;
    return h("li", "", swatch, name);
  };
  const has = (type: string) => service.features.some(({ geometry }) => geometry.type === type);
  return [
    ...loads.map((load) => entry(load.name, load.colour)),
    entry(`Riders waiting, 0 to ${busiestZone}`, zoneColour, "zone"),
    ...(has("Polygon") ? [entry("Service area", serviceColour, "area")] : []),
    ...(has("Point") ? [entry("Fixed stop", serviceColour)] : []),
  ];
}
