import type { Page } from "../model";
import { actionButton, h, hint, show } from "../dom";
import { messageOf } from "../http";

const refreshMs = 2500;

/** Shows one page of a list at a time, and keeps it fresh. */
export class PagedList<Item> {
  private readonly items = h("ul", "list");
  private readonly previous = actionButton("Previous", () => this.turnTo(this.cursors.slice(0, -1)));
  private readonly next = actionButton("Next", () => this.turnTo([...this.cursors, this.nextCursor]));
  private readonly pager = h("div", "row", this.previous, this.next);

  /** The cursor of each page up to the one that is shown. That of the first page is null. */
  private cursors: (string | null)[] = [null];
  private nextCursor: string | null = null;
  private latest: Promise<unknown> | null = null;
  private loadedAt = -Infinity;

  constructor(
    parent: HTMLElement,
    private readonly fetchPage: (cursor: string | null) => Promise<Page<Item>>,
    private readonly describe: (item: Item) => HTMLElement,
    private readonly whenEmpty: string,
  ) {
    this.pager.hidden = true;
    parent.append(this.items, this.pager);
  }

  restart() {
    this.turnTo([null]);
  }

  refresh() {
    if (this.latest === null && performance.now() - this.loadedAt >= refreshMs) void this.load();
  }

  private turnTo(cursors: (string | null)[]) {
    this.cursors = cursors;
    this.next.disabled = true;
    void this.load();
  }

  private async load() {
    const request = this.fetchPage(this.cursors.at(-1) ?? null).catch(messageOf);
    this.latest = request;
    const page = await request;
    if (request !== this.latest) return;
    this.latest = null;
    this.loadedAt = performance.now();
    if (typeof page === "string") {
      show(this.items, h("li", "error", page));
      return;
    }

    const rows = page.items.length > 0 ? page.items.map(this.describe) : [hint(this.whenEmpty)];
    show(this.items, ...rows.map((row) => h("li", "", row)));
    this.nextCursor = page.next;
    this.previous.disabled = this.cursors.length === 1;
    this.next.disabled = page.next === null;
    this.pager.hidden = this.previous.disabled && this.next.disabled;
  }
}
