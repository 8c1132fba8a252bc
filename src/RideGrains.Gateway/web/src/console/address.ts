// What the console shows is in the fragment of its address, as `#/rides` or `#/rides/ID`, so a reload or a link keeps it.
export const tabs = ["book", "rides", "cabs", "policy", "office"] as const;
export type Tab = (typeof tabs)[number];

/** The id is that of the ride or cab that is open, or null for the tab's list. */
export interface Address { tab: Tab; id: string | null }

export const addressOf = (tab: Tab, id?: string) => (id === undefined ? `#/${tab}` : `#/${tab}/${encodeURIComponent(id)}`);

export function goTo(tab: Tab, id?: string) {
  location.hash = addressOf(tab, id);
}

export function currentAddress(): Address {
  const [, name, id] = location.hash.split("/");
  const tab = tabs.find((known) => known === name) ?? "book";
  try {
    return { tab, id: id ? decodeURIComponent(id) : null };
  } catch {
    return { tab, id: null };
  }
}
