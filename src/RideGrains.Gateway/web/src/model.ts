// The parts of the gateway's JSON that the pages read.
import type { Feature, FeatureCollection, LineString, MultiPolygon, Polygon } from "geojson";

export interface Position { lat: number; lon: number }

export interface Locale { currency: string; currencySign: string; decimals: number; timeZone: string }

/** When a rider wants to travel; neither means now. */
export interface Wish { pickupAt?: string; arriveBy?: string }

export interface Trip extends Wish { pickup: Position; dropoff: Position; seats: number; wheelchairs: number; pool: boolean }

export interface PickupWindow { from: string; to: string }

export interface StopWalk { name: string; walkMetres: number; walkSeconds: number }

/** Both are null in a service from door to door. */
export interface FixedStops { pickupStop: StopWalk | null; dropoffStop: StopWalk | null }

export interface Quote extends FixedStops {
  pickupWindow: PickupWindow | null;
  soloFare: number;
  fareCeiling: number;
  theta: number;
  directMetres: number;
  directSeconds: number;
  maxWaitSeconds: number | null;
}

export type RideStatus = "scheduled" | "waiting" | "assigned" | "aboard" | "completed" | "cancelled" | "rejected";

export interface SirStage {
  time: string;
  planned: boolean;
  addedDetour: number;
  fareBefore: number;
  fareAfter: number;
  benefit: number;
}

export interface ReceiptLine {
  kind: string;
  amount: number;
  metres: number | null;
  seconds: number | null;
  time: string | null;
  addedDetour: number | null;
}

export interface Receipt { total: number; lines: ReceiptLine[] }

export interface HistoryEntry {
  time: string;
  event: string;
  cab: string | null;
  by: string | null;
  note: string | null;
  fare: number | null;
  driverPay: number | null;
}

/** What every view of a ride has. */
export interface RideProgress {
  id: string;
  status: RideStatus;
  reason: string | null;
  cab: string | null;
  seats: number;
  wheelchairs: number;
  fare: number | null;
  bookedAt: string;
  pickupWindow: PickupWindow | null;
  pickedUpAt: string | null;
  droppedOffAt: string | null;
}

/** What a ride has while its grain keeps it. */
interface RideDetails extends FixedStops {
  pickup: Position;
  dropoff: Position;
  fareCeiling: number;
  pickupEta: string | null;
  dropoffEta: string | null;
  receipt: Receipt | null;
}

/** A row of the ledger. */
export interface ListedRide extends RideProgress {
  reference: string | null;
  note: string | null;
  driverPay: number | null;
  flags: string[];
  erased: boolean;
}

export interface Ride extends ListedRide, RideDetails {
  theta: number;
  sirHistory: SirStage[];
  history: HistoryEntry[];
  arriveBy: string | null;
  riderLink: string | null;
}

/** A ride as its link shows it. */
export interface RidersRide extends RideProgress, RideDetails { cabPosition: Position | null }

export interface Booking extends Trip { id: string; reference?: string; note?: string }

export interface Adjustment { fare?: number; driverPay?: number; note: string }

export interface Stop {
  ride: string;
  type: "pickup" | "dropoff";
  position: Position;
  seats: number;
  wheelchairs: number;
  eta: string;
  /** Missing, like the window, in a list that an earlier page left on the phone. */
  name?: string | null;
  pickupWindow?: PickupWindow | null;
  note: string | null;
}

/** What a driver says of the cab and the shift. */
export interface Vehicle { seats: number; wheelchairs: number; shiftEndsAt: string | null }

export interface ListedCab extends Vehicle { id: string; seatsTaken: number; stops: number }

export interface Cab extends Vehicle {
  id: string;
  version: number;
  onDuty: boolean;
  seatsTaken: number;
  wheelchairsTaken: number;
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
  locale: Locale;
  fleet: boolean;
  zones: Zones;
  cabs: CabMarker[];
  today: DayPoint[];
  policy: Policy | null;
  roads: { pace: number; etaErrorSeconds: number | null };
}

export interface Tiles { tileUrl: string | null; tileCredit: string | null }

export interface Setup extends Tiles { hasKeys: boolean }

export interface Page<Item> { items: Item[]; next: string | null }

export interface KeyHolder { name: string; role: string; cab: string | null }

export interface Key extends KeyHolder { source: "api" | "settings" }

export type PriceName = "baseFare" | "perMile" | "perKm" | "perMinute" | "commission" | "minimumDiscount" | "timeSlope";

export interface Prices extends Record<PriceName, number> {
  pricedPerKm: boolean;
  changedAt: string | null;
  changedBy: string | null;
}

export interface Totals { requests: number; served: number; fares: number; driverPay: number; profit: number }

export interface DayReport { closed: boolean; total: Totals }

export interface Webhook { id: string; url: string; active: boolean; pending: number; failed: number }

export interface WebhookFailure { type: string; ride: string; attempts: number; lastError: string }
