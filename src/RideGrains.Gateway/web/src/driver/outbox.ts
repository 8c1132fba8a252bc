import type { Cab } from "../model";
import type { CabApi } from "./cab-api";
import type { Content, Message } from "./messages";
import { cityNow } from "../city-clock";
import { ApiError, hasStatus } from "../http";
import { Stored } from "../stored";

const positionsPerCall = 100;

/** Nearly three hours of them. Beyond that the oldest go; no other message ever does. */
const maxPositions = 1000;

export interface Refusal { message: Message; why: string }

export interface OutboxEvents {
  delivered(message: Message, cab: Cab): void;
  changed(): void;
  keyRefused(): void;
}

/** Only the gateway's own verdict ends a message. After any other failure it is sent again, which is always safe. */
const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.reason !== null && hasStatus(error, 400, 404, 409, 413, 422);

const isPosition = (message: Message) => message.kind === "position";

/** The driver's messages, stored on the phone until dispatch has answered, and sent in the order in which they were made. */
export class Outbox {
  /** True while the last attempt got no answer. */
  isStalled = false;

  private readonly queue: Stored<Message[]>;
  private readonly refused: Stored<Refusal[]>;
  private isSending = false;

  constructor(cab: string, private readonly api: CabApi, private readonly events: OutboxEvents) {
    this.queue = new Stored(`driver.outbox.${cab}`, []);
    this.refused = new Stored(`driver.refused.${cab}`, []);
  }

  get unsent() {
    return this.queue.value;
  }

  get refusals() {
    return this.refused.value;
  }

  get survivesReload() {
    return this.queue.isSaved;
  }

  add(content: Content, atMs = cityNow()) {
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    const queue = [...this.queue.value, { ...content, id, at: new Date(atMs).toISOString() }];
    const surplus = new Set<Message>(queue.filter(isPosition).slice(0, -maxPositions));
    this.queue.value = queue.filter((message) => !surplus.has(message));
    this.events.changed();
    void this.flush();
  }

  dismissRefusals() {
    this.refused.value = [];
    this.events.changed();
  }

  /** Sends until nothing is left or an attempt fails. */
  async flush() {
    if (this.isSending) return;
    this.isSending = true;
    try {
      for (let batch = this.nextBatch(); batch !== null; batch = this.nextBatch()) await this.deliver(batch);
      this.isStalled = false;
    } catch (error) {
      this.isStalled = true;
      if (hasStatus(error, 401)) this.events.keyRefused();
    } finally {
      this.isSending = false;
      this.events.changed();
    }
  }

  /** The first message, with the positions that follow it directly if it is one too. */
  private nextBatch(): [Message, ...Message[]] | null {
    const [first, ...rest] = this.queue.value.slice(0, positionsPerCall);
    if (first === undefined) return null;
    if (!isPosition(first)) return [first];
    const end = rest.findIndex((message) => !isPosition(message));
    return [first, ...(end < 0 ? rest : rest.slice(0, end))];
  }

  private async deliver(batch: [Message, ...Message[]]) {
    const [first] = batch;
    try {
      this.events.delivered(first, await this.api.send(batch));
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (!isPosition(first)) this.refused.value = [...this.refused.value, { message: first, why: error.message }];
    }
    this.queue.value = this.queue.value.filter((message) => !batch.some(({ id }) => id === message.id));
    this.events.changed();
  }
}
