// What the page asks of the phone, where the phone has it.
const buzzMs = [200, 100, 200];

let wakeLock: Promise<WakeLockSentinel | null> | null = null;

/** A browser stops a page whose screen is dark, and with it the positions. */
export function keepScreenOn(isWanted: boolean) {
  if (!("wakeLock" in navigator)) return;
  if (isWanted && !document.hidden) {
    wakeLock ??= navigator.wakeLock.request("screen").catch(() => null);
  } else {
    void wakeLock?.then((lock) => lock?.release());
    wakeLock = null;
  }
}

/** A browser lets a page vibrate only after it has been touched. */
export function buzz() {
  const canVibrate = "vibrate" in navigator && "userActivation" in navigator;
  if (canVibrate && navigator.userActivation.hasBeenActive) navigator.vibrate(buzzMs);
}
