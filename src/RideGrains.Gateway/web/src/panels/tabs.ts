import { part } from "../dom";

const names = ["ride", "cab", "policy"] as const;
export type Tab = (typeof names)[number];

export function openTab(tab: Tab) {
  for (const name of names) {
    part(name).hidden = name !== tab;
    Object.assign(part(`${name}-tab`), { ariaSelected: String(name === tab), tabIndex: name === tab ? 0 : -1 });
  }
}

export function setUpTabs() {
  names.forEach((name, index) => {
    const tab = part(`${name}-tab`);
    tab.addEventListener("click", () => openTab(name));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = step === undefined ? undefined : names.at((index + step) % names.length);
      if (!next) return;
      openTab(next);
      part(`${next}-tab`).focus();
    });
  });
  openTab("ride");
}
