import type { Position } from "../model";
import { cityNow } from "../city-clock";
import { Stored } from "../stored";

const freshMs = 15_000;

/** A vaguer position could end a ride at the wrong place, and so change its fare. */
const vaguestMetres = 100;

const earthRadiusMetres = 6_371_000;

export interface Fix { position: Position; atMs: number }

/** Where the phone is. */
export class Locator {
  /** Why there is no position, in words for the driver. */
  trouble: string | null = null;

  /** Where the driver says that the cab is, on a phone that gives no position. */
  tapped: Position | null = null;

  private readonly latest = new Stored<Fix | null>("driver.fix", null);

  get lastFix() {
    return this.latest.value;
  }

  /** Undefined unless the phone has just given a good position. */
  get current() {
    const fix = this.lastFix;
    return fix && Math.abs(cityNow() - fix.atMs) <= freshMs ? fix.position : undefined;
  }

  async locate() {
    if (!isSecureContext) {
      this.trouble = "A phone gives its position only to an https address, and this one is not.";
      return;
    }
    const answer = await new Promise<GeolocationPosition | GeolocationPositionError>((resolve) => {
      navigator.geolocation.getCurrentPosition(resolve, resolve, { enableHighAccuracy: true, timeout: 10_000 });
    });
    if ("code" in answer) {
      const isDenied = answer.code === answer.PERMISSION_DENIED;
      this.trouble = isDenied ? "This page may not use your position: allow it in the browser." : "The phone finds no position.";
    } else if (answer.coords.accuracy > vaguestMetres) {
      this.trouble = "The phone's position is too vague: turn on precise location.";
    } else {
      this.trouble = null;
      this.tapped = null;
      this.latest.value = { position: { lat: answer.coords.latitude, lon: answer.coords.longitude }, atMs: cityNow() };
    }
  }
}

/** As the crow flies, on a plane, which is exact enough within a city. */
export function metresBetween(from: Position, to: Position) {
  const radians = Math.PI / 180;
  const north = (to.lat - from.lat) * radians;
  const east = (to.lon - from.lon) * radians * Math.cos(from.lat * radians);
  return earthRadiusMetres * Math.hypot(north, east);
}
