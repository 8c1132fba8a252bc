import type { GeoJSON, MultiLineString } from "geojson";
import { type GeoJSONSource, LngLatBounds, Map as MapLibre, Marker, NavigationControl, ScaleControl, setWorkerUrl } from "maplibre-gl";
import type { CabRoute, Position, Setup, Snapshot, Zones } from "../model";
import { h, part, show } from "../dom";
import { CabLayer } from "./cab-layer";
import { legend } from "./palette";
import { cityStyle, nothing } from "./style";

export interface MapEvents {
  pickPoint(point: Position): void;
  pickCab(id: string): void;
  /** True while a click means a point even on top of a cab. */
  wantsPoint(): boolean;
}

export interface Pin { position: Position; type: "pickup" | "dropoff"; label: string }

/** Where the map opens when there are neither roads nor rides to go by. */
const midtownManhattan: [number, number] = [-73.98, 40.755];

/** The map of the city. The constructor throws in a browser without WebGL. */
export class CityMap {
  private readonly map: MapLibre;
  private readonly cabs: CabLayer;
  private readonly loaded: Promise<unknown>;
  private readonly drawn = new Map<string, string>();
  private readonly pins = { trip: [] as Marker[], cab: [] as Marker[] };
  private framed = false;

  constructor(roads: MultiLineString, private readonly setup: Setup, refreshMs: number, events: MapEvents) {
    setWorkerUrl("/console/files/worker.js");
    const map = (this.map = new MapLibre({
      container: "map",
      style: cityStyle(roads, setup.tileUrl),
      center: midtownManhattan,
      zoom: 12,
      attributionControl: false,
      maxPitch: 0,
      locale: { "Map.Title": "City map. Arrow keys move it, and Enter picks the point at its centre." },
    }));
    this.loaded = map.once("style.load");
    this.cabs = new CabLayer(map, refreshMs);
    map.addControl(new NavigationControl()).addControl(new ScaleControl(), "bottom-right");
    this.frame(roads.coordinates.flat());
    map.on("movestart", (event) => (this.framed ||= event.originalEvent !== undefined));

    map.on("click", ({ point, lngLat }) => {
      const cab = events.wantsPoint() ? undefined : this.cabs.cabAt(point);
      if (cab === undefined) events.pickPoint({ lat: lngLat.lat, lon: lngLat.wrap().lng });
      else events.pickCab(cab);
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
    if (!this.framed) this.frame(cornersOf(zones));
    this.cabs.update(cabs);
    show(part("legend"), ...legend(busiest, this.setup.tileCredit));
  }

  showCab(route: CabRoute | null) {
    this.cabs.selected = route?.properties.id ?? null;
    this.draw("route", route?.geometry ?? nothing);
    this.showPins("cab", route?.properties.stops.map((stop, index) => ({ ...stop, label: `${index + 1}` })) ?? []);
  }

  showPins(group: "trip" | "cab", pins: Pin[]) {
    if (!this.isNew(group, pins)) return;
    this.pins[group].forEach((marker) => marker.remove());
    this.pins[group] = pins.map(({ position, type, label }) =>
      new Marker({ element: h("div", `pin ${type}`, label) }).setLngLat(position).addTo(this.map));
  }

  /** Brings a point into view, unless it is there already. */
  reveal(position: Position) {
    if (!this.map.getBounds().contains(position)) this.map.easeTo({ center: position });
  }

  private frame(points: number[][]) {
    const bounds = points.reduce((box, [lon = 0, lat = 0]) => box.extend([lon, lat]), new LngLatBounds());
    if (bounds.isEmpty()) return;
    this.map.fitBounds(bounds, { padding: 20, maxZoom: 15, animate: false });
    this.framed = true;
  }

  private draw(source: string, data: GeoJSON) {
    if (this.isNew(source, data)) void this.loaded.then(() => this.map.getSource<GeoJSONSource>(source)?.setData(data));
  }

  private isNew(name: string, content: object) {
    const [before, now] = [this.drawn.get(name), JSON.stringify(content)];
    this.drawn.set(name, now);
    return now !== before;
  }
}

const cornersOf = (zones: Zones) =>
  zones.features.flatMap(({ geometry }) => (geometry.type === "Polygon" ? geometry.coordinates.flat() : geometry.coordinates.flat(2)));
