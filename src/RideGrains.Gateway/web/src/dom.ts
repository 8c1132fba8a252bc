import { messageOf } from "./http";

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
export const select = (id: string) => byId(id, HTMLSelectElement);

export function link(href: string, className: string, ...children: Child[]) {
  const anchor = h("a", className, ...children);
  anchor.href = href;
  return anchor;
}

/** Not for use under `show`, which may keep an old button, with its old action, in the place of a new one. */
export function actionButton(label: string, action: () => void, className = "") {
  const element = h("button", className, label);
  element.type = "button";
  element.addEventListener("click", action);
  return element;
}

export const field = (properties: Partial<HTMLInputElement>) => Object.assign(h("input"), { autocomplete: "off" }, properties);

export const labelled = (label: string, control: HTMLElement) => h("label", "", label, control);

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

/** Runs a call for a submit or a click, one at a time, and shows its failure in one place. */
export function onAction(source: HTMLElement, errors: HTMLElement, action: () => Promise<void>) {
  let isRunning = false;
  source.addEventListener(source instanceof HTMLFormElement ? "submit" : "click", (event) => {
    event.preventDefault();
    if (isRunning) return;
    isRunning = true;
    errors.textContent = "";
    void action()
      .catch((error: unknown) => (errors.textContent = messageOf(error)))
      .finally(() => (isRunning = false));
  });
}

export const terms = (entries: Record<string, string>) =>
  Object.entries(entries).map(([name, value]) => h("div", "", h("dt", "", name), h("dd", "", value)));

export const facts = (entries: Record<string, string>) => h("dl", "facts", ...terms(entries));

/** Names with longer values, one to a line. Those without a value are left out. */
export const particularsList = (entries: Record<string, Child | null>) => h("dl", "particulars", ...Object.entries(entries)
  .flatMap(([name, value]) => (value === null ? [] : [h("dt", "", name), h("dd", "", value)])));

export const hint = (text: string) => h("p", "hint", text);

export const badge = (word: string) => h("span", `badge ${word}`, word);

export const heading = (title: string, word: string) => h("h2", "", h("span", "", title), badge(word));

export const row = (className: string, ...cells: Child[]) => h("tr", className, ...cells.map((cell) => h("td", "", cell)));

export const table = (headers: string[], rows: HTMLElement[]) =>
  h("table", "", h("thead", "", h("tr", "", ...headers.map((name) => h("th", "", name)))), h("tbody", "", ...rows));
