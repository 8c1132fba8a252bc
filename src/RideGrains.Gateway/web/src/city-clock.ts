// The time as dispatch counts it. A phone's own clock may be minutes off, and a message's time decides what a driver is paid.
import type { Locale } from "./model";
import { plural, setCityClock } from "./format";
import { call } from "./http";
import { Stored } from "./stored";

/** An answer that took longer says too little about the time. */
const slowestAnswerMs = 4000;

/** A smaller change is the noise of measuring, and would only make time run backward. */
const smallestChangeMs = 3000;

const lastReading = new Stored<{ now: string; locale?: Locale; aheadMs: number } | null>("clock", null);
if (lastReading.value) setCityClock(lastReading.value.now, lastReading.value.locale);

/** Milliseconds since 1970. */
export const cityNow = () => Date.now() + (lastReading.value?.aheadMs ?? 0);

export async function readCityClock() {
  const askedAt = performance.now();
  const { now, locale } = await call<{ now: string; locale: Locale }>("GET", "/map/clock");
  setCityClock(now, locale);
  const before = lastReading.value;
  if (before && performance.now() - askedAt > slowestAnswerMs) return;
  const aheadMs = Date.parse(now) - Date.now();
  const isNoise = before !== null && Math.abs(aheadMs - before.aheadMs) < smallestChangeMs;
  lastReading.value = { now, locale, aheadMs: isNoise ? before.aheadMs : aheadMs };
}

/** "in 4 minutes", or "now" for a time that is less than half a minute away or has passed. */
export function timeUntil(time: string) {
  const minutes = Math.round((Date.parse(time) - cityNow()) / 60_000);
  return minutes < 1 ? "now" : `in ${plural(minutes, "minute")}`;
}
