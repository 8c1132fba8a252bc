import type { FeatureCollection, MultiLineString } from "geojson";
import { NavigationControl, ScaleControl } from "maplibre-gl";
import type { CabRoute, Position, Setup, Snapshot } from "../model";
import { part, show } from "../dom";
import { StreetMap } from "../map/street-map";
import { nothing } from "../map/style";
import { CabLayer } from "./cab-layer";
import { legend } from "./palette";

export interface MapEvents {
  /** True while a click means a point, even on top of a cab. */
  wantsPoint(): boolean;
  pickPoint(point: Position): void;
  pickCab(id: string): void;
}

/** The console's map: the streets with every zone and cab. */
export class CityMap extends StreetMap {
  private readonly cabs: CabLayer;

  constructor(
    roads: MultiLineString, private readonly service: FeatureCollection, setup: Setup, refreshMs: number, events: MapEvents,
  ) {
    super(roads, setup, "City map. Arrow keys move it, and Enter picks the point at its centre.");
    const map = this.map;
    this.draw("service", service);
    this.frame(cornersOf(service));
    this.cabs = new CabLayer(map, refreshMs);
    map.addControl(new NavigationControl()).addControl(new ScaleControl(), "bottom-right");

    map.on("click", ({ point, lngLat }) => {
      if (events.wantsPoint()) {
        events.pickPoint({ lat: lngLat.lat, lon: lngLat.wrap().lng });
        return;
      }
      const cab = this.cabs.cabAt(point);
      if (cab !== undefined) events.pickCab(cab);
    });
    map.getCanvas().addEventListener("keydown", ({ key }) => {
      if (key === "Enter") events.pickPoint({ lat: map.getCenter().lat, lon: map.getCenter().wrap().lng });
    });
  }

  update({ zones, cabs }: Snapshot) {
    const busiest = Math.max(5, ...zones.features.map((zone) => zone.properties.waiting));
    const features = zones.features.map(({ type, geometry, properties }) => (
      { type, geometry, properties: { shade: (0.4 * properties.waiting) / busiest } }));
    this.draw("zones", { type: "FeatureCollection", features });
    if (!this.isFramed) this.frame(cornersOf(zones));
    this.cabs.update(cabs);
    show(part("legend"), ...legend(busiest, this.service));
  }

  showCab(route: CabRoute | null) {
    this.cabs.selected = route?.properties.id ?? null;
    this.draw("route", route?.geometry ?? nothing);
    this.showPins("cab", route?.properties.stops.map((stop, index) => ({ ...stop, label: `${index + 1}` })) ?? []);
  }
}

const cornersOf = (layer: FeatureCollection) => layer.features.flatMap(({ geometry }) => {
  if (geometry.type === "Point") return [geometry.coordinates];
  if (geometry.type === "Polygon") return geometry.coordinates.flat();
  return geometry.type === "MultiPolygon" ? geometry.coordinates.flat(2) : [];
});
