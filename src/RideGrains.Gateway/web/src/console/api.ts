import type { FeatureCollection, MultiLineString } from "geojson";
import type * as model from "../model";
import { call, send } from "../http";

const ridePath = (id: string) => `/v1/rides/${encodeURIComponent(id)}`;
const webhookPath = (id: string) => `/v1/webhooks/${encodeURIComponent(id)}`;

/** A query string of the values that are not empty. */
function query(values: Record<string, string | null>) {
  const given = Object.entries(values).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `?${new URLSearchParams(given).toString()}`;
}

export const api = {
  setup: () => call<model.Setup>("GET", "/console/setup"),
  snapshot: () => call<model.Snapshot>("GET", "/console/snapshot"),
  service: () => call<FeatureCollection>("GET", "/console/service"),
  roads: () => call<MultiLineString>("GET", "/console/roads"),

  quote: (trip: model.Trip) => call<model.Quote>("POST", "/v1/quotes", trip),
  book: (booking: model.Booking) => call<model.Ride>("POST", "/v1/rides", booking),
  rides: (filter: Record<string, string | null>) => call<model.Page<model.ListedRide>>("GET", `/v1/rides${query(filter)}`),
  ride: (id: string) => call<model.Ride>("GET", ridePath(id)),
  cancel: (id: string) => send("POST", `${ridePath(id)}/cancel`),
  reassign: (id: string, cab?: string) => send("POST", `${ridePath(id)}/reassign`, { cab }),
  abort: (id: string, note?: string) => send("POST", `${ridePath(id)}/abort`, { note }),
  adjust: (id: string, adjustment: model.Adjustment) => send("POST", `${ridePath(id)}/adjust`, adjustment),
  erase: (id: string) => send("DELETE", ridePath(id)),

  cabs: (cursor: string | null) => call<model.Page<model.ListedCab>>("GET", `/v1/cabs${query({ cursor })}`),
  cab: (id: string) => call<model.CabRoute>("GET", `/v1/cabs/${encodeURIComponent(id)}/path`),

  pin: (theta: number) => call<model.Policy>("PUT", "/v1/policy/pin", { theta }),
  release: () => call<model.Policy>("DELETE", "/v1/policy/pin"),

  keys: () => call<{ items: model.Key[] }>("GET", "/v1/keys"),
  addKey: (holder: model.KeyHolder) => call<model.Key & { secret: string }>("POST", "/v1/keys", holder),
  deleteKey: (name: string) => send("DELETE", `/v1/keys/${encodeURIComponent(name)}`),

  prices: () => call<model.Prices>("GET", "/v1/prices"),
  changePrices: (prices: Partial<model.Prices>) => call<model.Prices>("PATCH", "/v1/prices", prices),
  resetPrices: () => call<model.Prices>("DELETE", "/v1/prices"),

  report: (date: string) => call<model.DayReport>("GET", `/v1/reports/${date}`),
  exportFile: (date: string, file: string) => `/v1/reports/${date}/${file}`,

  webhooks: () => call<model.Page<model.Webhook>>("GET", "/v1/webhooks"),
  addWebhook: (url: string) => call<model.Webhook & { secret: string }>("POST", "/v1/webhooks", { url }),
  deleteWebhook: (id: string) => send("DELETE", webhookPath(id)),
  webhookFailures: (id: string) => call<model.Page<model.WebhookFailure>>("GET", `${webhookPath(id)}/failures?limit=10`),
  retryWebhook: (id: string) => send("POST", `${webhookPath(id)}/retry`),
};
