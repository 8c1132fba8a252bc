import type { FeatureCollection, MultiLineString } from "geojson";
import type { StyleSpecification } from "maplibre-gl";

export const zoneColour = "#8f7bff";

export const serviceColour = "#e879c7";

export const nothing: FeatureCollection = { type: "FeatureCollection", features: [] };

/** Our own streets on a plain ground: no glyphs, sprites or tiles to fetch, unless a tile source is set. */
export function cityStyle(roads: MultiLineString, tileUrl: string | null): StyleSpecification {
  const style: StyleSpecification = {
    version: 8,
    transition: { duration: 0 },
    sources: {
      roads: { type: "geojson", data: roads, tolerance: 0.1 },
      zones: { type: "geojson", data: nothing },
      service: { type: "geojson", data: nothing },
      route: { type: "geojson", data: nothing },
    },
    layers: [
      { id: "demand", type: "fill", source: "zones", paint: { "fill-color": zoneColour, "fill-opacity": ["get", "shade"] } },
      { id: "borders", type: "line", source: "zones", paint: { "line-color": zoneColour, "line-opacity": 0.3 } },
      {
        id: "roads",
        type: "line",
        source: "roads",
        paint: { "line-color": "#3a4a60", "line-width": ["interpolate", ["linear"], ["zoom"], 11, 0.5, 16, 2.5] },
      },
      { id: "areas", type: "line", source: "service", paint: { "line-color": serviceColour, "line-width": 2 } },
      {
        id: "stops",
        type: "circle",
        source: "service",
        filter: ["==", ["geometry-type"], "Point"],
        paint: { "circle-color": serviceColour, "circle-radius": 3.5 },
      },
      {
        id: "route",
        type: "line",
        source: "route",
        layout: { "line-cap": "round", "line-join": "round" },
        paint: { "line-color": "#4fd6a2", "line-width": 3.5 },
      },
    ],
  };
  if (tileUrl) {
    style.sources.tiles = { type: "raster", tiles: [tileUrl], tileSize: 256 };
    style.layers.unshift({ id: "tiles", type: "raster", source: "tiles", paint: { "raster-opacity": 0.45 } });
  }
  return style;
}
