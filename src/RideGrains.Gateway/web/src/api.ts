import type { MultiLineString } from "geojson";
import type { CabRoute, Policy, Quote, Ride, Setup, Snapshot, Trip } from "./model";

const patienceMs = 10_000;

/** A call that failed, with the gateway's own words for why. The status is 0 when it did not answer. */
export class ApiError extends Error {
  constructor(readonly status: number, detail: string) {
    super(detail);
  }
}

async function call<T>(method: string, path: string, body?: object): Promise<T> {
  const response = await fetch(path, {
    method,
    headers: body && { "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(patienceMs),
  }).catch(() => {
    throw new ApiError(0, "The gateway does not answer.");
  });
  if (!response.ok) {
    const problem = (await response.json().catch(() => ({}))) as { detail?: string };
    throw new ApiError(response.status, problem.detail ?? `The gateway answered ${response.status}.`);
  }
  return (await response.json()) as T;
}

const ridePath = (id: string) => `/v1/rides/${encodeURIComponent(id)}`;

export const api = {
  setup: () => call<Setup>("GET", "/console/setup"),
  snapshot: () => call<Snapshot>("GET", "/console/snapshot"),
  roads: () => call<MultiLineString>("GET", "/console/roads"),
  quote: (trip: Trip) => call<Quote>("POST", "/v1/quotes", trip),
  book: (id: string, trip: Trip) => call<Ride>("POST", "/v1/rides", { id, ...trip }),
  ride: (id: string) => call<Ride>("GET", ridePath(id)),
  cancel: (id: string) => call<Ride>("POST", `${ridePath(id)}/cancel`),
  events: (id: string) => new EventSource(`${ridePath(id)}/events`),
  cab: (id: string) => call<CabRoute>("GET", `/v1/cabs/${encodeURIComponent(id)}/path`),
  pin: (theta: number) => call<Policy>("PUT", "/v1/policy/pin", { theta }),
  release: () => call<Policy>("DELETE", "/v1/policy/pin"),
};

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
