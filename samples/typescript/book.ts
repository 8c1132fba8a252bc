// Books a ride with a client that is generated from a gateway's OpenAPI document. See docs/api.md.
import createClient from "openapi-fetch";
import type { components, paths } from "./obj/api.js";

type Schemas = components["schemas"];

// The compiler checks these words against the known ones. A later gateway may send others.
const advice = new Map<string, string>([
  ["off_network", "Choose a place nearer to a road."],
  ["id_in_use", "Choose another id."],
] satisfies [Schemas["ProblemReason"], string][]);

function toPosition(latAndLon: string): Schemas["Position"] {
  const [lat, lon] = latAndLon.split(",").map(Number);
  return { lat, lon };
}

const [baseUrl, id, pickup, dropoff] = process.argv.slice(2);
if (dropoff === undefined) {
  console.error("Usage: node obj/book.js GATEWAY ID LAT,LON LAT,LON");
  process.exit(2);
}

const key = process.env.RIDEGRAINS_KEY;
const client = createClient<paths>({ baseUrl, headers: key ? { Authorization: `Bearer ${key}` } : {} });
const { data: ride, error } = await client.POST("/v1/rides", {
  body: { id, pickup: toPosition(pickup), dropoff: toPosition(dropoff) },
});

if (error) {
  console.error(error.detail, advice.get(error.reason) ?? "");
  process.exit(1);
}

console.log(`${ride.id} is ${ride.status}, for at most $${ride.fareCeiling.toFixed(2)}. Follow it at ${baseUrl}${ride.riderLink}`);
