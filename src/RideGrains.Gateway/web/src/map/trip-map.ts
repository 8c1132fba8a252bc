import type { LineString, MultiLineString } from "geojson";
import type { Position, Tiles } from "../model";
import { type Pin, StreetMap } from "./street-map";
import { nothing } from "./style";

/** For this long after its user has moved it, the map stays where it was put. */
const leaveAloneMs = 20_000;

/** The map of a driver or rider, which keeps a few points in view. */
export class TripMap extends StreetMap {
  private movedAt = -Infinity;
  private inView: Position[] = [];

  constructor(roads: MultiLineString, tiles: Tiles) {
    super(roads, tiles, "Map");
    this.map.touchZoomRotate.disableRotation();
    this.map.on("move", (event) => {
      if (event.originalEvent) this.movedAt = performance.now();
    });
    this.map.on("resize", () => this.keepInView(this.inView));
  }

  show(pins: Pin[], inView: Position[], route: LineString | null = null) {
    this.showPins("trip", pins);
    this.draw("route", route ?? nothing);
    if (JSON.stringify(inView) !== JSON.stringify(this.inView)) this.keepInView(inView);
  }

  onTap(listener: (point: Position) => void) {
    this.map.on("click", ({ lngLat }) => listener({ lat: lngLat.lat, lon: lngLat.wrap().lng }));
  }

  private keepInView(points: Position[]) {
    if (performance.now() - this.movedAt < leaveAloneMs) return;
    this.inView = points;
    this.frame(points.map(({ lon, lat }) => [lon, lat]), 44);
  }
}
