// The dialogs by which an operator puts a ride right.
import type { ListedRide } from "../../model";
import { ask } from "../../dialog";
import { field, h, labelled } from "../../dom";
import { locale } from "../../format";
import { api } from "../api";

const maxNoteLength = 500;

const amountField = (amount: number | null) =>
  field({ type: "number", min: "0", step: String(1 / 10 ** locale.decimals), value: (amount ?? 0).toFixed(locale.decimals) });

/** Undefined for an amount that was left as it was, so that the history names only what changed. */
const changedAmount = (control: HTMLInputElement, before: number | null) =>
  control.value === "" || control.valueAsNumber === (before ?? 0) ? undefined : control.valueAsNumber;

export function askToCancel(ride: ListedRide) {
  const text = "It ends unbilled, as when the rider cancels.";
  ask({ title: "Cancel this ride?", text, confirm: "Cancel the ride" }, async () => {
    await api.cancel(ride.id);
  });
}

export function askToReassign(ride: ListedRide) {
  const cab = field({ placeholder: "any other cab" });
  const text = "Name a cab, or leave it to the next round, in which this ride goes first.";
  ask({ title: "Give it another cab", text, fields: [labelled("New cab", cab)], confirm: "Reassign the ride" }, async () => {
    await api.reassign(ride.id, cab.value.trim() || undefined);
  });
}

export function askToAbort(ride: ListedRide) {
  const note = field({ maxLength: maxNoteLength, placeholder: "optional" });
  const text = "It ends now, also with the rider aboard. The rider is not billed, and the driver is not paid for it.";
  ask({ title: "Abort this ride?", text, fields: [labelled("Why", note)], confirm: "Abort the ride" }, async () => {
    await api.abort(ride.id, note.value.trim() || undefined);
  });
}

export function askToAdjust(ride: ListedRide) {
  const fare = amountField(ride.fare);
  const pay = amountField(ride.driverPay);
  const note = field({ maxLength: maxNoteLength, required: true });
  const fields = [h("div", "row", labelled("New fare", fare), labelled("New driver pay", pay)), labelled("Why", note)];
  const text = `In ${locale.currency}. For a refund, lower the fare; it can never pass what the rider was promised.`;
  ask({ title: "Adjust the amounts", text, fields, confirm: "Save the amounts" }, async () => {
    const amounts = { fare: changedAmount(fare, ride.fare), driverPay: changedAmount(pay, ride.driverPay) };
    if (amounts.fare === undefined && amounts.driverPay === undefined) throw new Error("Change the fare or the pay first.");
    await api.adjust(ride.id, { ...amounts, note: note.value });
  });
}

export function askToErase(ride: ListedRide) {
  const text = "Its places, reference and note are erased for good. Its amounts stay in the reports.";
  ask({ title: "Erase this ride?", text, confirm: "Erase the ride" }, async () => {
    await api.erase(ride.id);
  });
}
