import type { Cab, CabRoute, Position } from "../model";
import type { Message } from "./messages";
import { cityNow } from "../city-clock";
import { call, openStream } from "../http";
import { isShiftOver } from "../vehicle-words";

/** The routes of one cab. */
export class CabApi {
  private readonly path: string;

  /** @param currentPosition Where the phone is now, if it knows. */
  constructor(cab: string, private readonly currentPosition: () => Position | undefined) {
    this.path = `/v1/cabs/${encodeURIComponent(cab)}`;
  }

  route() {
    return call<CabRoute>("GET", `${this.path}/path`);
  }

  events(signal: AbortSignal) {
    return openStream(`${this.path}/events`, signal);
  }

  /** Sends one message, or several if all are positions. */
  send(messages: [Message, ...Message[]]): Promise<Cab> {
    const [first] = messages;
    switch (first.kind) {
      case "position": {
        const positions = messages.filter((message) => message.kind === "position").map(({ position, at }) => ({ position, at }));
        return call("POST", `${this.path}/positions`, { positions });
      }
      case "sign_on": {
        // This call carries no time, so dispatch takes its position for the present one.
        const position = this.currentPosition() ?? first.position;
        const shiftEndsAt = isShiftOver(first.shiftEndsAt ?? null, cityNow()) ? undefined : first.shiftEndsAt;
        return call("PUT", this.path, { onDuty: true, position, shiftEndsAt });
      }
      case "vehicle":
        return call("PUT", this.path, first.vehicle);
      case "sign_off":
        return call("PUT", this.path, { onDuty: false });
      case "breakdown":
        return call("POST", `${this.path}/breakdown`, { position: first.position });
      case "decline":
        return call("POST", `${this.path}/decline`, { ride: first.ride });
      case "pickup":
      case "dropoff":
      case "no_show":
        return call("POST", `${this.path}/stops`, { ride: first.ride, type: first.kind, at: first.at, position: first.position });
    }
  }
}
