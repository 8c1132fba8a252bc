import { messageOf } from "./api";

type Child = Node | string;

/** Makes an element. Strings become text nodes, so users' text is never markup. */
export function h<K extends keyof HTMLElementTagNameMap>(tag: K, className = "", ...children: Child[]) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} '${id}'.`);
  return element;
}

export const part = (id: string) => byId(id, HTMLElement);
export const input = (id: string) => byId(id, HTMLInputElement);
export const button = (id: string) => byId(id, HTMLButtonElement);

/** Replaces only the children that differ, so that focus and selected text survive the refresh of each second. */
export function show(parent: Element, ...children: Node[]) {
  children.forEach((child, index) => {
    const present = parent.childNodes[index];
    if (!present) parent.append(child);
    else if (present.isEqualNode(child)) return;
    else if (child instanceof Element && present instanceof Element && present.cloneNode().isEqualNode(child.cloneNode())) {
      show(present, ...child.childNodes);
    } else present.replaceWith(child);
  });
  while (parent.childNodes.length > children.length) parent.lastChild?.remove();
}

/** Runs a call for a submit or a click, and shows its failure in one place. */
export function onAction(source: HTMLElement, errors: HTMLElement, action: (event: Event) => Promise<void>) {
  source.addEventListener(source instanceof HTMLFormElement ? "submit" : "click", (event) => {
    event.preventDefault();
    errors.textContent = "";
    action(event).catch((error: unknown) => (errors.textContent = messageOf(error)));
  });
}

export const terms = (entries: Record<string, string>) =>
  Object.entries(entries).map(([name, value]) => h("div", "", h("dt", "", name), h("dd", "", value)));

export const facts = (entries: Record<string, string>) => h("dl", "facts", ...terms(entries));

export const hint = (text: string) => h("p", "hint", text);

export const heading = (title: string, badge: string) => h("h2", "", h("span", "", title), h("span", `badge ${badge}`, badge));

export const row = (className: string, ...cells: Child[]) => h("tr", className, ...cells.map((cell) => h("td", "", cell)));

export const table = (headers: string[], rows: HTMLElement[]) =>
  h("table", "", h("thead", "", h("tr", "", ...headers.map((name) => h("th", "", name)))), h("tbody", "", ...rows));
