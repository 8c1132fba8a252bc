// Between moments and the city's wall clock. A booking may lie beyond a clock change, so today's offset will not do.
const dayMs = 86_400_000;

/** Clocks change only on a quarter of an hour. */
const quarterMs = 900_000;

export class TimeZone {
  private readonly offsets = new Map<number, number>();
  private readonly format: Intl.DateTimeFormat | null;

  /** @param presentOffsetMs Stands in for a zone that this browser does not know. */
  constructor(readonly name: string, private readonly presentOffsetMs: number) {
    try {
      this.format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    } catch {
      this.format = null;
    }
  }

  /** How far the clock is ahead of UTC at a moment. */
  offsetMs(momentMs: number) {
    const quarter = Math.floor(momentMs / quarterMs);
    const offset = this.offsets.get(quarter) ?? this.readOffset(momentMs);
    this.offsets.set(quarter, offset);
    return offset;
  }

  /** The moments at which the clock shows a time such as `2026-03-29T02:30`: none or two at a clock change. */
  momentsOf(clock: string) {
    const clockMs = Date.parse(`${clock}Z`);
    const offsets = new Set([this.offsetMs(clockMs - dayMs), this.offsetMs(clockMs + dayMs)]);
    const fitting = [...offsets].filter((offset) => this.offsetMs(clockMs - offset) === offset);
    return fitting.map((offset) => new Date(clockMs - offset).toISOString());
  }

  private readOffset(momentMs: number) {
    if (this.format === null) return this.presentOffsetMs;
    const [, sign = "+", hours = "0", minutes = "0"] = /GMT([+-])(\d+):(\d+)/.exec(this.format.format(momentMs)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  }
}
