// The API's stable words, as a person reads them. A word that is not listed here is shown as it is.
const wordsFrom = (known: Record<string, string>) => (word: string) => known[word] ?? word.replaceAll("_", " ");

export const reasonText = wordsFrom({
  no_cab: "No cab was on duty nearby.",
  max_wait: "No cab could come in time.",
  no_seats: "The cabs nearby had too few free seats.",
  no_wheelchair_place: "No cab nearby had a free wheelchair place.",
  cabs_busy: "The cabs nearby were all busy.",
  rider_cancelled: "The ride was cancelled.",
  no_show: "The driver found nobody at the pickup.",
  breakdown: "The cab broke down, and no other could come.",
  cabs_lost: "One cab after another could not come.",
  aborted: "The dispatcher ended the ride.",
});

export const flagText = wordsFrom({
  at_risk: "At risk",
  early_pickup: "Early pickup",
  late_pickup: "Late pickup",
  overdue_dropoff: "Overdue drop-off",
  assumed_arrival: "Arrival only assumed",
  capped_pay: "Pay capped",
  implausible_stop: "Implausible stop",
  dropoff_elsewhere: "Dropped off elsewhere",
  breakdown: "Breakdown",
});

export const historyText = wordsFrom({
  cab_signed_off: "The cab signed off",
  cab_silent: "The cab went silent",
  cab_declined: "The driver declined",
  cab_shift_ends: "The driver's shift ends too soon",
  cab_overdue: "The cab was overdue",
  breakdown: "The cab broke down",
  moved: "Moved to a sooner cab",
  reinserted: "Moved to a cab that suits the trip better",
  pickup_reported_late: "The pickup was reported late",
  reopened: "Reopened by a late pickup",
  dropoff_elsewhere: "Dropped off elsewhere",
  reassigned: "Reassigned",
  aborted: "Aborted",
  adjusted: "Adjusted",
  erased: "Erased",
});

export const lineText = wordsFrom({
  base: "Base fare",
  distance: "Distance",
  time: "Time",
  solo_fare: "Solo fare",
  pooling_discount: "Pooling discount",
  detour_refund: "Detour refund",
  other_detours: "Refund for other detours",
  shorter_trip: "Shorter trip",
  adjustment: "Adjustment",
});
