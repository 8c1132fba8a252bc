// The driver's buttons.
import type { Stop } from "../model";
import type { Work } from "./messages";
import type { Shift } from "./shift";
import { ask } from "../dialog";
import { button, part } from "../dom";
import { kilometres } from "../format";
import { metresBetween } from "./locator";
import { forgetKey } from "./session";
import { askVehicle } from "./vehicle-dialog";

/** Dispatch takes a stop that is confirmed from farther away for one that was made elsewhere. */
const farMetres = 200;

/** The large button rests this long when its meaning changes, so that a double tap confirms one stop and not two. */
const restMs = 1200;

export class Controls {
  private meaning: string | null = null;
  private restTimer = 0;
  private isResting = false;

  /** The stop that the buttons on the screen are about. */
  private stop: Stop | undefined;

  constructor(private readonly shift: Shift) {
    const onTap = (id: string, action: () => void) => part(id).addEventListener("click", action);
    onTap("confirm", () => (this.stop ? this.confirm(this.stop) : this.signOn()));
    onTap("resume", () => this.signOn());
    onTap("no-show", () => this.askNoShow());
    onTap("decline", () => this.askDecline());
    onTap("shift", () => askVehicle(shift));
    onTap("break", () => this.askBreak());
    onTap("breakdown", () => this.askBreakdown());
    onTap("sign-out", () => this.askSignOut());
    onTap("dismiss", () => shift.outbox.dismissRefusals());
  }

  update({ onDuty, stops }: Work) {
    const [stop] = stops;
    this.stop = stop;
    this.restIfChanged(stop ? `${stop.type} ${stop.ride}` : `duty ${String(onDuty)}`);
    const canSignOn = this.startingPoint !== undefined;
    const confirm = button("confirm");
    confirm.textContent = largeLabel(stop);
    confirm.hidden = onDuty && !stop;
    confirm.disabled = this.isResting || (!stop && !canSignOn);
    part("resume").hidden = onDuty || !stop;
    button("resume").disabled = !canSignOn;
    part("no-show").hidden = stop?.type !== "pickup";
    part("decline").hidden = stop?.type !== "pickup";
    part("shift").hidden = !onDuty || this.shift.vehicle === null;
    part("break").hidden = !onDuty;
    part("breakdown").hidden = !onDuty && !stop;
    part("sign-out").hidden = onDuty || stop !== undefined;
  }

  private get startingPoint() {
    const { current, tapped } = this.shift.locator;
    return current ?? tapped ?? this.shift.position;
  }

  private restIfChanged(meaning: string) {
    if (this.meaning !== null && meaning !== this.meaning) {
      this.isResting = true;
      clearTimeout(this.restTimer);
      this.restTimer = setTimeout(() => {
        this.isResting = false;
        this.update(this.shift.work);
      }, restMs);
    }
    this.meaning = meaning;
  }

  private signOn() {
    const position = this.startingPoint;
    if (position === undefined) return;
    this.shift.locator.tapped = null;
    this.shift.signOn(position);
  }

  private confirm({ type, ride, position: planned }: Stop) {
    const position = this.shift.locator.current;
    const tell = () => this.shift.tell({ kind: type, ride, position });
    const metres = position ? metresBetween(position, planned) : 0;
    if (metres <= farMetres) {
      tell();
      return;
    }

    const title = `You are ${kilometres(metres)} from the stop`;
    if (type === "pickup") ask({ title, text: "Is the rider in your cab?", confirm: "Yes, picked up" }, tell);
    else ask({ title, text: "If the ride ends here, it is billed only to here.", confirm: "End the ride here" }, tell);
  }

  private askNoShow() {
    const ride = this.stop?.ride;
    if (ride === undefined) return;
    const question = { title: "Nobody there?", text: `This ends the ride ${ride}.`, confirm: "Report the no-show" };
    ask(question, () => this.shift.tell({ kind: "no_show", ride, position: this.shift.locator.current }));
  }

  private askDecline() {
    const ride = this.stop?.ride;
    if (ride === undefined) return;
    const question = { title: "Decline this ride?", text: `The ride ${ride} goes to another cab.`, confirm: "Decline the ride" };
    ask(question, () => this.shift.tell({ kind: "decline", ride }));
  }

  private askBreak() {
    const tell = () => this.shift.tell({ kind: "sign_off" });
    if (!this.stop) {
      tell();
      return;
    }
    const text = "Riders who wait for you go to other cabs. Those in your cab stay with you.";
    ask({ title: "Take a break?", text, confirm: "Go off duty" }, tell);
  }

  private askBreakdown() {
    const text = "You go off duty, and other cabs fetch your riders from here.";
    const question = { title: "Has the cab broken down?", text, confirm: "Report the breakdown" };
    ask(question, () => this.shift.tell({ kind: "breakdown", position: this.shift.locator.current }));
  }

  private askSignOut() {
    const unsent = this.shift.outbox.unsent.length > 0 ? " What is still unsent waits on this phone until then." : "";
    ask({ title: "Sign out?", text: `You will need a sign-in link to come back.${unsent}`, confirm: "Yes, sign out" }, () => {
      forgetKey();
      location.reload();
    });
  }
}

function largeLabel(stop: Stop | undefined) {
  if (!stop) return "Go on duty";
  return stop.type === "pickup" ? "Picked up" : "Dropped off";
}
