import "maplibre-gl/dist/maplibre-gl.css";
import "./map.css";

import type { GeoJSON, MultiLineString } from "geojson";
import { type GeoJSONSource, LngLatBounds, Map as MapLibre, Marker, setWorkerUrl } from "maplibre-gl";
import type { Position, Tiles } from "../model";
import { h } from "../dom";
import { cityStyle } from "./style";

export interface Pin { position: Position; type: "pickup" | "dropoff" | "cab"; label: string }

/** Where the map opens when there are neither roads nor rides to go by. */
const midtownManhattan: [number, number] = [-73.98, 40.755];

/** The city's streets in the element `#map`, with pins. The constructor throws in a browser without WebGL. */
export class StreetMap {
  protected readonly map: MapLibre;
  protected isFramed = false;

  private readonly loaded: Promise<unknown>;
  private readonly drawn = new Map<string, string>();
  private readonly markers = new Map<string, Marker[]>();

  constructor(roads: MultiLineString, tiles: Tiles, title: string) {
    setWorkerUrl(new URL("worker.js", import.meta.url).href);
    this.map = new MapLibre({
      container: "map",
      style: cityStyle(roads, tiles.tileUrl),
      center: midtownManhattan,
      zoom: 12,
      attributionControl: false,
      maxPitch: 0,
      locale: { "Map.Title": title },
    });
    this.loaded = this.map.once("style.load");
    if (tiles.tileCredit) this.map.getContainer().append(h("p", "credit", tiles.tileCredit));
    this.frame(roads.coordinates.flat());
    this.map.on("movestart", (event) => (this.isFramed ||= event.originalEvent !== undefined));
  }

  /** Replaces the pins of one group. */
  showPins(group: string, pins: Pin[]) {
    if (!this.isNew(`pins of ${group}`, pins)) return;
    this.markers.get(group)?.forEach((marker) => marker.remove());
    const markers = pins.map(({ position, type, label }) =>
      new Marker({ element: h("div", `pin ${type}`, label) }).setLngLat(position).addTo(this.map));
    this.markers.set(group, markers);
  }

  /** Brings a point into view, unless it is there already. */
  reveal(position: Position) {
    if (!this.map.getBounds().contains(position)) this.map.easeTo({ center: position });
  }

  protected frame(points: number[][], padding = 20) {
    const bounds = points.reduce((box, [lon = 0, lat = 0]) => box.extend([lon, lat]), new LngLatBounds());
    if (bounds.isEmpty()) return;
    this.map.fitBounds(bounds, { padding, maxZoom: 15.5, animate: false });
    this.isFramed = true;
  }

  protected draw(source: string, data: GeoJSON) {
    if (this.isNew(source, data)) void this.loaded.then(() => this.map.getSource<GeoJSONSource>(source)?.setData(data));
  }

  private isNew(name: string, content: object) {
    const before = this.drawn.get(name);
    const now = JSON.stringify(content);
    this.drawn.set(name, now);
    return now !== before;
  }
}
