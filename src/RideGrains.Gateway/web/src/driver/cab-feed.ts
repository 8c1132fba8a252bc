import type { Cab } from "../model";
import type { CabApi } from "./cab-api";
import { ApiError, hasStatus, pause } from "../http";
import { Stored } from "../stored";

const retryMs = 3000;

/** The gateway writes a line every 15 s. A phone that loses its signal is told nothing, so silence is the only sign. */
const longestSilenceMs = 40_000;

export interface FeedEvents {
  changed(): void;
  keyRefused(): void;
}

/** The cab as dispatch last described it, kept up by its event stream, and stored for a reload without signal. */
export class CabFeed {
  isLost = false;

  private readonly latest: Stored<Cab | null>;
  private connection = new AbortController();

  /** False while the cab is from an earlier visit. Dispatch may have forgotten it since, and begun its versions anew. */
  private isFromThisVisit = false;

  constructor(cab: string, private readonly api: CabApi, private readonly events: FeedEvents) {
    this.latest = new Stored(`driver.cab.${cab}`, null);
  }

  /** Null until the cab has first signed on. */
  get cab() {
    return this.latest.value;
  }

  /** Takes a description from the stream or from an answer, which may overtake each other. */
  take(cab: Cab) {
    const isOutdated = this.isFromThisVisit && cab.version < (this.cab?.version ?? 0);
    if (!isOutdated) this.latest.value = cab;
    this.isFromThisVisit = true;
    this.isLost = false;
  }

  reconnect() {
    this.connection.abort();
  }

  async run() {
    for (;;) {
      this.connection = new AbortController();
      try {
        await this.read();
      } catch (error) {
        if (hasStatus(error, 401)) {
          this.events.keyRefused();
          return;
        }
        const isUnknownCab = error instanceof ApiError && error.reason === "not_found";
        if (isUnknownCab) this.latest.value = null;
        this.isLost = !isUnknownCab;
        this.events.changed();
      }
      await pause(retryMs);
    }
  }

  /** Reads the stream by hand, because an `EventSource` cannot send a key. */
  private async read() {
    const watch = () => setTimeout(() => this.reconnect(), longestSilenceMs);
    let watchdog = watch();
    try {
      const response = await this.api.events(this.connection.signal);
      const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
      let unfinishedLine = "";
      for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
        clearTimeout(watchdog);
        watchdog = watch();
        const lines = (unfinishedLine + chunk.value).split("\n");
        unfinishedLine = lines.pop() ?? "";
        const dataLines = lines.filter((line) => line.startsWith("data:"));
        for (const line of dataLines) this.take(JSON.parse(line.slice("data:".length)) as Cab);
        this.events.changed();
      }
    } finally {
      clearTimeout(watchdog);
    }
  }
}
