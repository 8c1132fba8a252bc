import type { KeyHolder } from "../model";
import { readCityClock } from "../city-clock";
import { call, useKey } from "../http";
import { Stored } from "../stored";

/** The cab is null until the gateway has said whose the key is. */
const session = new Stored<{ key: string; cab: string | null } | null>("driver.session", null);

let keyInUse: string | null = null;

/** Takes the key from a sign-in link, and out of the address, where it could be seen or passed on. */
export function takeKeyFromLink() {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (key === null) return;
  history.replaceState(null, "", location.pathname);
  const fitsHeader = /^[!-~]+$/.test(key);
  if (fitsHeader && key !== session.value?.key) session.value = { key, cab: null };
}

/** The cab of this phone's key, or null without a driver's key. It needs the gateway only the first time. */
export async function signIn(): Promise<string | null> {
  const known = session.value;
  if (known === null) return null;
  keyInUse = known.key;
  useKey(known.key);
  if (known.cab !== null) return known.cab;
  const { cab } = await call<KeyHolder>("GET", "/v1/me");
  if (cab !== null) await readCityClock();
  session.value = cab === null ? null : { key: known.key, cab };
  return cab;
}

/** A newer key, which another tab has stored since, stays. */
export function forgetKey() {
  if (session.value?.key === keyInUse) session.value = null;
}
