// The parts of the gateway's JSON that the console reads.
import type { Feature, FeatureCollection, LineString, MultiPolygon, Polygon } from "geojson";

export interface Position { lat: number; lon: number }

export interface Trip { pickup: Position; dropoff: Position; seats: number; pool: boolean }

export interface Quote {
  soloFare: number;
  fareCeiling: number;
  theta: number;
  directMetres: number;
  directSeconds: number;
  maxWaitSeconds: number | null;
}

export type RideStatus = "waiting" | "assigned" | "aboard" | "completed" | "cancelled" | "rejected";

export interface SirStage {
  time: string;
  planned: boolean;
  addedDetour: number;
  fareBefore: number;
  fareAfter: number;
  benefit: number;
}

export interface Ride extends Trip {
  id: string;
  status: RideStatus;
  cab: string | null;
  fare: number | null;
  fareCeiling: number;
  soloFare: number;
  theta: number;
  pickupEta: string | null;
  dropoffEta: string | null;
  pickedUpAt: string | null;
  droppedOffAt: string | null;
  reason: string | null;
  sirHistory: SirStage[];
}

export interface Stop { ride: string; type: "pickup" | "dropoff"; position: Position; eta: string }

export interface Cab {
  id: string;
  onDuty: boolean;
  seats: number;
  seatsTaken: number;
  odometerMetres: number;
  position: Position;
  stops: Stop[];
  headTo: Position | null;
}

export type CabRoute = Feature<LineString | null, Cab>;

export interface Arm { theta: number; days: number; meanDailyProfit: number | null; profitPerRequest: number | null }

export interface PolicyDay { day: string; theta: number; pinned: boolean; closed: boolean; requests: number; profit: number }

export interface Policy { theta: number; pinned: boolean; learner: string; reason: string; arms: Arm[]; history: PolicyDay[] }

export interface CabMarker { id: string; at: [lon: number, lat: number]; riders: number; stops: number }

export interface DayPoint {
  time: string;
  requests: number;
  servedShare: number | null;
  sharedShare: number | null;
  waitSeconds: number | null;
  detour: number | null;
  profit: number;
}

export type Zones = FeatureCollection<Polygon | MultiPolygon, { id: string; waiting: number; openRides: number }>;

export interface Snapshot {
  now: string;
  fleet: boolean;
  zones: Zones;
  cabs: CabMarker[];
  today: DayPoint[];
  policy: Policy | null;
}

export interface Setup { tileUrl: string | null; tileCredit: string | null; hasKeys: boolean }
