import type { CabRoute, Position, Vehicle } from "../model";
import { cityNow, readCityClock } from "../city-clock";
import { pause } from "../http";
import { Stored } from "../stored";
import { CabApi } from "./cab-api";
import { CabFeed } from "./cab-feed";
import { type Fix, Locator } from "./locator";
import { after, type Content, noWork, type Work } from "./messages";
import { Outbox } from "./outbox";

const locateMs = 4000;
const reportMs = 10_000;
const resendMs = 3000;
const clockMs = 300_000;

export interface ShiftEvents {
  changed(): void;
  keyRefused(): void;
}

/** All that the phone knows of one cab's work, and the loops that keep it in touch with dispatch. */
export class Shift {
  readonly locator = new Locator();
  readonly outbox: Outbox;

  private readonly api: CabApi;
  private readonly feed: CabFeed;

  /** Where the cab signed on. Null once the driver has chosen to go off duty. */
  private readonly signedOn: Stored<Fix | null>;

  /** The end of the shift that the driver last gave. Dispatch forgets it in a break. */
  private readonly endsAt: Stored<string | null>;

  private fetchedRoute: CabRoute | null = null;
  private isRunning = true;

  constructor(cab: string, private readonly events: ShiftEvents) {
    this.api = new CabApi(cab, () => this.locator.current);
    this.signedOn = new Stored(`driver.signed-on.${cab}`, null);
    this.endsAt = new Stored(`driver.shift-ends-at.${cab}`, null);
    const keyRefused = () => {
      this.isRunning = false;
      events.keyRefused();
    };
    this.feed = new CabFeed(cab, this.api, { changed: () => this.noteNewStops(), keyRefused });
    this.outbox = new Outbox(cab, this.api, {
      delivered: (message, answer) => {
        this.feed.take(answer);
        if (message.kind === "sign_on") this.signedOn.value = { position: message.position, atMs: Date.parse(message.at) };
        if (message.kind === "vehicle") this.endsAt.value = answer.shiftEndsAt;
        if (message.kind === "sign_off" || message.kind === "breakdown") this.signedOn.value = null;
      },
      changed: () => events.changed(),
      keyRefused,
    });
  }

  get work(): Work {
    return this.outbox.unsent.reduce(after, this.feed.cab ?? noWork);
  }

  /** As dispatch has it. Null before the cab has signed on. */
  get vehicle(): Vehicle | null {
    return this.feed.cab;
  }

  get isWorking() {
    const { onDuty, stops } = this.work;
    return onDuty || stops.length > 0;
  }

  get hasSignal() {
    return !this.outbox.isStalled && !this.feed.isLost;
  }

  /** True when dispatch, and not the driver, has ended the duty. */
  get wasSignedOff() {
    const isLeaving = this.outbox.unsent.some(({ kind }) => kind === "sign_off" || kind === "breakdown");
    return this.signedOn.value !== null && !this.work.onDuty && !isLeaving;
  }

  /** The phone's position, or else the best guess at it. */
  get position(): Position | undefined {
    const expected = this.isWorking ? this.feed.cab?.position : undefined;
    return this.locator.current ?? expected ?? this.locator.tapped ?? undefined;
  }

  /** The line through the stops, unless it is for other stops than those that are left. */
  get route() {
    const planned = this.fetchedRoute?.properties;
    const isCurrent = planned?.version === this.feed.cab?.version && planned?.stops.length === this.work.stops.length;
    return isCurrent ? (this.fetchedRoute?.geometry ?? null) : null;
  }

  tell(content: Content) {
    this.outbox.add(content);
  }

  signOn(position: Position) {
    this.tell({ kind: "sign_on", position, shiftEndsAt: this.endsAt.value ?? undefined });
  }

  start() {
    void this.feed.run();
    void this.repeat(locateMs, () => this.locator.locate());
    void this.repeat(resendMs, () => this.outbox.flush());
    void this.repeat(reportMs, () => this.report());
    void this.repeat(clockMs, readCityClock);
    addEventListener("online", () => void this.outbox.flush());
    addEventListener("offline", () => this.feed.reconnect());
    document.addEventListener("visibilitychange", () => void this.catchUp().catch(() => undefined));
  }

  /** A phone stops a page that is not on its screen, so one that comes back reports at once. */
  private async catchUp() {
    if (document.hidden || !this.isRunning) return;
    await this.locator.locate();
    await this.report();
  }

  private async repeat(everyMs: number, step: () => Promise<void>) {
    while (this.isRunning) {
      // A step that fails for lack of signal is simply taken again.
      await step().catch(() => undefined);
      this.events.changed();
      await pause(everyMs);
    }
  }

  /** No position is sent off duty, unless a rider is still aboard. */
  private async report() {
    if (!this.isWorking) return;
    const fresh = this.locator.current ? this.locator.lastFix : null;
    if (fresh) this.outbox.add({ kind: "position", position: fresh.position }, fresh.atMs);
    else this.showPresence();
    await this.fetchRoute();
  }

  /** An old position with its old time moves nothing, but shows dispatch that the driver is still there. */
  private showPresence() {
    const old = this.signedOn.value ?? this.locator.lastFix;
    if (old === null || this.outbox.unsent.length > 0) return;
    this.outbox.add({ kind: "position", position: old.position }, Math.min(old.atMs, cityNow()));
  }

  private noteNewStops() {
    this.events.changed();
    if (this.route !== null) return;
    this.fetchRoute().then(() => this.events.changed(), () => undefined);
  }

  private async fetchRoute() {
    if (this.work.stops.length > 0) this.fetchedRoute = await this.api.route();
  }
}
