import { part } from "../dom";
import { goTo, type Tab, tabs } from "./address";

export function showTab(tab: Tab) {
  for (const name of tabs) {
    part(name).hidden = name !== tab;
    Object.assign(part(`${name}-tab`), { ariaSelected: String(name === tab), tabIndex: name === tab ? 0 : -1 });
  }
  document.body.dataset.tab = tab;
}

/** On a desktop the panel scrolls, and on a phone the whole page does. */
export function scrollToStart(tab: Tab) {
  part(tab).scrollTop = 0;
  part(`${tab}-tab`).scrollIntoView({ block: "nearest" });
}

export function setUpTabs() {
  tabs.forEach((name, index) => {
    const tab = part(`${name}-tab`);
    tab.addEventListener("click", () => goTo(name));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = step === undefined ? undefined : tabs.at((index + step) % tabs.length);
      if (!next) return;
      goTo(next);
      part(`${next}-tab`).focus();
    });
  });
}
