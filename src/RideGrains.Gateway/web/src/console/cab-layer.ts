import type { Map as MapLibre, Point } from "maplibre-gl";
import type { CabMarker } from "../model";
import { h } from "../dom";
import { loadOf, loads } from "./palette";

const reachPixels = 10;
const frameMs = 30;

interface Glide { from: [number, number]; cab: CabMarker }

/**
 * Draws the cabs on a canvas of their own, gliding from one snapshot to the next. As a map layer, each frame would
 * re-tile every cab and repaint every street.
 */
export class CabLayer {
  selected: string | null = null;

  private readonly canvas = h("canvas", "cabs");
  private readonly still = matchMedia("(prefers-reduced-motion: reduce)");
  private glides = new Map<string, Glide>();
  private startedAt = 0;
  private drawnAt = 0;
  private frame = 0;

  constructor(private readonly map: MapLibre, private readonly glideMs: number) {
    map.getCanvas().after(this.canvas);
    map.on("move", () => this.draw());
  }

  update(cabs: CabMarker[]) {
    const progress = this.progress();
    this.glides = new Map(cabs.map((cab) => {
      const before = this.glides.get(cab.id);
      return [cab.id, { from: before ? positionOf(before, progress) : cab.at, cab }];
    }));
    this.startedAt = performance.now();
    cancelAnimationFrame(this.frame);
    this.animate();
  }

  /** The id of the nearest cab within reach of a point on the screen. */
  cabAt(point: Point): string | undefined {
    const progress = this.progress();
    let [nearest, distance]: [string | undefined, number] = [undefined, reachPixels];
    for (const [id, glide] of this.glides) {
      const away = this.map.project(positionOf(glide, progress)).dist(point);
      if (away < distance) [nearest, distance] = [id, away];
    }
    return nearest;
  }

  private progress() {
    return this.still.matches ? 1 : Math.min(1, (performance.now() - this.startedAt) / this.glideMs);
  }

  private animate() {
    const done = this.progress() === 1 || this.glides.size === 0;
    if (done || performance.now() - this.drawnAt >= frameMs) this.draw();
    if (!done) this.frame = requestAnimationFrame(() => this.animate());
  }

  private draw() {
    const pen = this.canvas.getContext("2d");
    if (!pen) return;
    const { width, height } = this.map.getCanvas();
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const scale = this.map.getPixelRatio();
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.clearRect(0, 0, width / scale, height / scale);

    const progress = this.progress();
    const radius = Math.min(6, Math.max(2, this.map.getZoom() - (this.glides.size > 1000 ? 9.5 : 8.5)));
    const circle = (glide: Glide, size: number) => {
      const { x, y } = this.map.project(positionOf(glide, progress));
      pen.beginPath();
      pen.arc(x, y, size, 0, 2 * Math.PI);
    };
    loads.forEach(({ colour }, load) => {
      pen.fillStyle = colour;
      for (const glide of this.glides.values()) {
        if (loadOf(glide.cab) !== load) continue;
        circle(glide, radius);
        pen.fill();
      }
    });

    const selected = this.selected === null ? undefined : this.glides.get(this.selected);
    if (selected) {
      circle(selected, radius + 5);
      Object.assign(pen, { strokeStyle: "white", lineWidth: 2 }).stroke();
    }
    this.drawnAt = performance.now();
  }
}

function positionOf({ from, cab }: Glide, progress: number): [number, number] {
  return [from[0] + (cab.at[0] - from[0]) * progress, from[1] + (cab.at[1] - from[1]) * progress];
}
